import { join } from 'node:path';
import { encode } from '@msgpack/msgpack';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { askWorld } from '../../client/net/files.ts';
import type { AtlasNews } from '../../client/net/known-atlas.ts';
import { hashToken } from '../../server/access/identity.ts';
import { defaultLand } from '../../server/default-land.ts';
import { Mode } from '../../shared/characters/character.ts';
import { Button } from '../../shared/characters/move-input.ts';
import { GaitNumber } from '../../shared/characters/step-animation.ts';
import { MAX_WAYPOINTS, MAX_WAYPOINTS_EACH, createAtlas } from '../../shared/exploring/atlas.ts';
import { distance, type Vector } from '../../shared/maths/vector.ts';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { Field } from '../../shared/terrain/field/field.ts';
import { Landmarks } from '../../shared/terrain/landmarks.ts';
import { ReplayWorld } from '../../shared/view/replay/replay-world.ts';
import { verifyReplay } from '../../systems/replay/verify.ts';
import { storeBareWorlds } from '../support/bare-world.ts';
import { start } from '../support/command-checks.ts';
import { createFolder, overhangJson, serve } from '../support/command.ts';
import { FAR, editOf } from '../support/land.ts';
import { Player } from '../support/player.ts';
import { REPORT } from '../support/replays.ts';
import { until } from '../support/until.ts';

const token = createToken();
const members = [
  { id: 1, tokenHash: hashToken(token), name: '', role: 'owner' as const, pose: null, look: null },
];
/** Built over a place that nobody has loaded. */
const MOUND = editOf(1, 'build', { x: 9000, y: 0, z: 0 }, 8);
const HERE = { x: 3, y: 0, z: 4 };

let server: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  const log = [{ edit: MOUND, author: 1, stroke: 1, madeAt: 0, undoneAt: null }];
  const data = storeBareWorlds(['marks', 'pings', 'roads', 'cliff'], { members, log });
  [server] = await Promise.all([serve({ data }), loadPhysics()]);
});
afterAll(() => server.stop());

async function outcomeOf(player: Player, command: Command) {
  const result = await player.send(command);
  return result.ok ? 'accepted' : result.reason;
}

function mark(name: string, place: Vector = HERE): Command {
  return { type: 'addWaypoint', name, place };
}

function listen({ client }: Player) {
  const heard: AtlasNews[] = [];
  client.atlas.onNews((news) => heard.push(news));
  return heard;
}

function joinPair(world: string, at?: { x: number; y?: number; z: number }) {
  return Promise.all([
    Player.join(server.url, { world, token, name: 'Ada' }),
    Player.join(server.url, { world, name: 'Ben', at }),
  ]);
}

describe('waypoints', () => {
  it('are shared, and changed only by their authors and by designers', async () => {
    const [ada, ben] = await joinPair('marks');
    await ada.send(mark('Camp'));
    await ben.send(mark('  <b>洞窟</b>\n'));
    await until(() => ada.client.atlas.waypoints.length === 2);
    expect(ada.client.atlas.waypoints).toMatchObject([
      { name: 'Camp', ...HERE },
      { name: '<b>洞窟</b>' },
    ]);

    const refusals: [Command, string][] = [
      [{ type: 'removeWaypoint', id: 1 }, 'Only designers'],
      [{ type: 'renameWaypoint', id: 1, name: 'Mine' }, 'Only designers'],
      [{ type: 'renameWaypoint', id: 2, name: ' ' }, 'needs a name'],
      [{ type: 'removeWaypoint', id: 9 }, 'has been removed'],
      [mark('Beyond', { x: 1e12, y: 0, z: 0 }), 'place.x'],
    ];
    for (const [command, reason] of refusals)
      expect(await outcomeOf(ben, command)).toContain(reason);
    await ben.send({ type: 'renameWaypoint', id: 2, name: 'Cave' });
    expect(ben.client.atlas.waypoints.map(({ name }) => name)).toEqual(['Camp', 'Cave']);
    await ada.send({ type: 'removeWaypoint', id: 2 });
    await ada.send({ type: 'setRole', player: ben.client.id, role: 'visitor' });
    expect(await outcomeOf(ben, mark('No'))).toContain('Only builders');
    expect(ben.client.atlas.waypoints).toHaveLength(1);
  });

  it('are limited for each member and for the world', async () => {
    const waypoints = Array.from({ length: MAX_WAYPOINTS - 1 }, (_, i) => ({
      ...{ ...HERE, id: i + 1, name: 'Old' },
      author: i < MAX_WAYPOINTS_EACH ? 1 : 99,
    }));
    const atlas = { ...createAtlas(), waypoints };
    const { url } = await start({ data: storeBareWorlds(['full'], { members, atlas }) });
    const [ada, ben] = await Promise.all(
      [{ token }, {}].map((who) => Player.join(url, { world: 'full', ...who })),
    );
    expect(await outcomeOf(ada, mark('More'))).toContain('You can have at most 24');
    expect(await Promise.all(['Last', 'Extra'].map((name) => outcomeOf(ben, mark(name))))).toEqual([
      'accepted',
      'A world can have at most 200 waypoints.',
    ]);
  });
});

describe('friends 100,000 km apart', () => {
  it('hear each other’s pings and are told where each other is, but only so often', async () => {
    const [ada, ben] = await joinPair('pings', { x: -FAR, z: 40 });
    const heard = listen(ada);
    const flood = (command: Command) =>
      Promise.all(Array.from({ length: 20 }, () => outcomeOf(ben, command)));
    const pings = await flood({ type: 'ping', place: HERE });
    expect([pings[3], pings[19]]).toEqual(['accepted', 'That was too fast. Wait a moment.']);
    expect(ada.client.atlas.whereabouts.size).toBe(0);
    await ada.send({ type: 'locate' });
    expect(ada.client.atlas.whereabouts.get(ben.client.id)).toMatchObject({
      x: -FAR,
      y: 0,
      z: 40,
      yaw: 90,
    });
    expect(await flood({ type: 'locate' })).toContain('That was too fast. Wait a moment.');

    const taken = pings.filter((outcome) => outcome === 'accepted');
    expect(heard.filter(({ type }) => type === 'ping')).toHaveLength(taken.length);
    const [ping] = ada.client.atlas.pingsAt(performance.now());
    expect(ping).toMatchObject({ ...HERE, from: ben.client.id });
    expect(ada.client.atlas.pingsAt(ping.atMs + 11_000)).toEqual([]);
  });
});

describe('travel', () => {
  it('goes to a friend, to a waypoint that has been built over, and home', async () => {
    const [ada, ben] = await joinPair('roads', { x: FAR, z: 0 });
    const go = async (to: Extract<Command, { type: 'travel' }>['to']) => {
      const { x } = ada.confirmed;
      expect(await outcomeOf(ada, { type: 'travel', to })).toBe('accepted');
      // As in a stalled tab, the old place is forgotten before the client has heard of the new one.
      await until(() => ada.confirmed.x !== x && !ada.client.mayStep);
      // No step has been taken yet, so this is the server's own choice.
      const arrival = { x: ada.confirmed.x, y: ada.confirmed.y, z: ada.confirmed.z };
      await ada.move(2, { forward: 0 });
      await ada.move(2, { forward: 0 });
      expect(ada.confirmed.mode).toBe(Mode.grounded);
      return arrival;
    };
    expect(distance(await go({ kind: 'friend', id: ben.client.id }), ben.character)).toBeCloseTo(
      2.5,
      1,
    );
    await ada.send(mark('Buried', { x: MOUND.x, y: 0, z: 0 }));
    const top = await go({ kind: 'waypoint', id: 1 });
    expect(distance(top, { x: MOUND.x, y: 8, z: 0 })).toBeLessThan(0.1);

    await ada.send({ type: 'setHome', isHere: true });
    await ben.hear();
    expect([ada.client.atlas.home.x, ben.client.atlas.home.x]).toEqual([
      expect.closeTo(MOUND.x),
      0,
    ]);
    await go({ kind: 'friend', id: ben.client.id });
    expect(distance(await go({ kind: 'home' }), top)).toBeLessThan(0.1);
    await ada.send({ type: 'setHome', isHere: false });
    expect(distance(await go({ kind: 'home' }), { x: 0, y: 0, z: 0 })).toBeLessThan(0.1);

    for (const [kind, reason] of [
      ['friend', 'has left'],
      ['waypoint', 'has been removed'],
    ] as const)
      expect(await outcomeOf(ben, { type: 'travel', to: { kind, id: 77 } })).toContain(reason);
  });
});

describe('gliding', () => {
  it('is predicted without a correction, seen by others, and in the replay', async () => {
    const ben = await Player.join(server.url, { world: 'cliff' });
    const at = { x: 0, y: 40, z: 0, yaw: 135, pitch: -20, flying: true };
    const ada = new Player(server.url, { world: 'cliff', token, at });
    await until(() => ada.client.isPlaying);
    expect([ada.client.arrival?.yaw, ada.client.arrival?.pitch, ada.character.mode]).toEqual([
      135,
      -20,
      Mode.flying,
    ]);
    await ada.move(4);
    const { corrections } = ada.client;
    await ada.move(20, { buttons: Button.jump });
    await ada.move(20, { yaw: 160, pitch: -40 });
    await until(() => ben.sees(ada)?.gait === GaitNumber.glide);
    expect([ada.character.mode, ada.confirmed.mode]).toEqual([Mode.gliding, Mode.gliding]);
    expect([distance(ada.character, ada.confirmed), ada.client.corrections]).toEqual([
      0,
      corrections,
    ]);

    const answer = await askWorld(
      server.url,
      { world: 'cliff', token },
      'replays',
      'POST',
      encode(REPORT),
    );
    const replay = new Replay(new Uint8Array(await answer.arrayBuffer()));
    expect(verifyReplay(replay).divergence).toBeNull();
    const world = new ReplayWorld(replay);
    world.goTo(replay.lastTick);
    expect(world.tracks.find(ada.client.id)).toMatchObject({
      mode: Mode.gliding,
      gait: GaitNumber.glide,
    });
  });
});

describe('the atlas', () => {
  it('credits each find to whoever came first, and outlasts a crash, an export and an import', async () => {
    const whole = defaultLand('finds');
    const land = { ...whole, recipe: { ...whole.recipe, scatter: [] } };
    const [landmark] = new Landmarks(land, new Field(land)).near(0, 0, 6000);
    const at = { x: landmark.x, y: landmark.y + landmark.radius + 10, z: landmark.z, flying: true };
    const first = await start({ data: storeBareWorlds(['wild'], { members, land }) });
    const ada = new Player(first.url, { world: 'wild', token, name: 'Ada', at });
    const heard = listen(ada);
    const findOf = ({ client }: Player, subject: string) =>
      client.atlas.finds.find((find) => find.subject === subject);
    expect(await until(() => findOf(ada, 'landmark'))).toMatchObject({
      title: landmark.title,
      finderName: 'Ada',
    });
    expect(findOf(ada, 'biome')?.kind).toBe(new Field(land).biomeAt(at.x, at.z));
    expect(heard[0]).toMatchObject({ type: 'find', isOwn: true });

    const ben = new Player(first.url, { world: 'wild', name: 'Ben', at });
    const overheard = listen(ben);
    await until(() => ben.client.isPlaying);
    await ada.send({ type: 'rename', name: 'Adaline' });
    await ada.send({ type: 'releaseSpecies', species: 'bean', isTestDrive: true });
    await until(() => ben.client.atlas.finds.some(({ id }) => id === 'species:bean'));
    await until(() => findOf(ben, 'landmark')?.finderName === 'Adaline');
    expect(overheard.every((news) => news.type === 'find' && news.find.subject === 'species')).toBe(
      true,
    );
    await ada.send(mark('Top'));
    await ada.send({ type: 'setHome', isHere: true });
    await first.stop('SIGKILL');
    for (const player of [ada, ben]) player.leave();

    const [file, data] = [join(createFolder(), 'wild.world'), createFolder()];
    await overhangJson('world', 'export', 'wild', '--data', first.data, '--out', file);
    await overhangJson('world', 'import', file, '--data', data);
    // A link's place holds for a member who has been before.
    const back = new Player((await start({ data })).url, {
      world: 'wild',
      token,
      name: '',
      at: { ...at, x: 5 },
    });
    await until(() => back.client.isPlaying);
    const { waypoints, home, finds } = ada.client.atlas;
    expect(back.character.x).toBe(5);
    expect([back.client.atlas.waypoints, back.client.atlas.home]).toEqual([waypoints, home]);
    expect(back.client.atlas.finds.slice(0, finds.length)).toEqual(finds);
  });
});
