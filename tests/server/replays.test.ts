import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from '@msgpack/msgpack';
import { decode } from 'fast-png';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { askWorld } from '../../client/net/files.ts';
import { hashToken } from '../../server/access/identity.ts';
import { distance } from '../../shared/maths/vector.ts';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { Kind } from '../../shared/protocol/motion.ts';
import type { ListedReplay } from '../../shared/protocol/replays.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { listEvents } from '../../shared/replay/timeline.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { ReplayWorld } from '../../shared/view/replay/replay-world.ts';
import { encodeObject } from '../../shared/voxels/object-file.ts';
import { verifyReplay } from '../../systems/replay/verify.ts';
import { serveBareWorld, storeBareWorlds } from '../support/bare-world.ts';
import { expectRefusal, start } from '../support/command-checks.ts';
import { createFolder } from '../support/command.ts';
import { editOf } from '../support/land.ts';
import { Player } from '../support/player.ts';
import { REPORT, SHORT_REPLAY, unpackAll } from '../support/replays.ts';
import { TABLE } from '../support/table.ts';
import { until } from '../support/until.ts';

/** Beyond what the simulation loads, and within a player's sight. */
const TOWER = editOf(1, 'build', { x: 900, y: 2, z: 0 }, 6);

let url: string;
let stop: () => Promise<unknown>;
let owner: { world: string; token: string };

beforeAll(async () => {
  const log = [{ edit: TOWER, author: 1, stroke: 1, madeAt: 0, undoneAt: null }];
  const [{ server, token }] = await Promise.all([serveBareWorld('yard', { log }), loadPhysics()]);
  [url, stop, owner] = [server.url, server.stop, { world: 'yard', token }];
});
afterAll(() => stop());

const bytesOf = async (answer: Promise<Response>) =>
  new Uint8Array(await (await answer).arrayBuffer());

async function saveTape(identity: typeof owner, report = REPORT) {
  return new Replay(await bytesOf(askWorld(url, identity, 'replays', 'POST', encode(report))));
}

describe('the last five minutes', () => {
  it('stand alone, verify, hold no secret, and become a world again', async () => {
    const [ada, ben] = await Promise.all([
      Player.join(url, { ...owner, name: 'Ada' }),
      Player.join(url, { world: 'yard', name: 'Ben' }),
    ]);
    const table = encodeObject(TABLE);
    const file = await ada.upload(table);
    await ada.send({ type: 'addObject', name: 'Table', file, footingMetres: 0 });
    const [object] = await until(() =>
      Object.entries(ada.client.library.current.objects).find(([, { name }]) => name === 'Table'),
    );
    await ada.send({
      type: 'placeProp',
      what: { object, variant: 0 },
      spot: { x: 5, y: 0, z: 5, yaw: 0, scale: 1 },
    });
    await ada.send({
      type: 'design',
      patches: [{ path: ['species', 'bean'], set: { wobble: 0.75 } }],
    });
    await ada.send({ type: 'releaseSpecies', species: 'bean', isTestDrive: false });
    await Promise.all([ben.edit('dig', { x: -4 }), ben.send({ type: 'throw', yaw: 0, pitch: 0 })]);
    await Promise.all([ben.send({ type: 'chat', text: 'Look!' }), ben.move(10)]);
    const tick = ada.client.tracks.latestTick;
    const replay = await saveTape(owner, { ...REPORT, tick, note: 'Odd 🙂' });

    expect(verifyReplay(replay).divergence).toBeNull();
    expect(replay.files.get(file)).toEqual(table);
    const everything = unpackAll(replay.bytes);
    for (const secret of [owner.token, ben.client.link.join.token].flatMap((token) => [
      token,
      hashToken(token),
    ]))
      expect([
        everything.includes(secret),
        everything.includes(Buffer.from(secret, 'hex')),
      ]).toEqual([false, false]);
    expect(everything.includes('Look!')).toBe(true);
    expect(listEvents(replay).filter(({ text }) => text)).toMatchObject([
      { type: 'chat', name: 'Ben', text: 'Look!' },
      { type: 'marker', name: 'Ada', text: 'Odd 🙂', tick },
    ]);
    const world = new ReplayWorld(replay);
    expect(world.library.current.species.bean.wobble).not.toBe(0.75);
    world.goTo(replay.lastTick);
    expect(world.probe.terrain.edits.all()).toEqual(ada.edits);
    expect(ada.edits[0]).toEqual(TOWER);

    const fork = { world: 'fork', token: createToken() };
    const makeWorld = () =>
      askWorld(url, fork, `from-replay?player=${ben.client.id}`, 'POST', replay.bytes);
    await makeWorld();
    await expect(makeWorld()).rejects.toThrow('there is already a world named "fork"');
    const heir = await Player.join(url, fork);
    await until(() => heir.client.cards.size === world.cards.size);
    expect([heir.role, heir.edits, world.cards.size > 0]).toEqual(['owner', ada.edits, true]);
    expect(distance(heir.character, ben.character)).toBeLessThan(1);
    expect([...heir.props.records.values()]).toEqual([...ada.props.records.values()]);
    expect(heir.client.library.current.species.bean.wobble).toBe(0.75);
    expect(heir.client.tracks.latest().filter(({ kind }) => kind === Kind.ball)).toHaveLength(1);
    expect(verifyReplay(await saveTape(fork)).divergence).toBeNull();
  });

  it('give a new world their wild creatures', async () => {
    const fork = { world: 'wild', token: createToken() };
    await askWorld(url, fork, 'from-replay?player=1', 'POST', readFileSync(SHORT_REPLAY));
    const { client } = await Player.join(url, fork);
    await until(() => client.cards.size === 20);
    expect(new Set(Array.from(client.cards.values(), ({ species }) => species)).size).toBe(5);
  });

  it('are for designers, and bad requests are refused with the cause', async () => {
    const [, guest] = await Promise.all([
      Player.join(url, owner),
      Player.join(url, { world: 'yard' }),
    ]);
    const identity = guest.client.link.join;
    await expect(saveTape(identity)).rejects.toThrow('only designers can save replays');
    await expect(askWorld(url, identity, 'replays')).rejects.toThrow('only designers');
    await expect(saveTape({ ...owner, token: createToken() })).rejects.toThrow(
      'only someone who is in the world',
    );
    expect(await guest.send({ type: 'record', isOn: true })).toMatchObject({ ok: false });
    await expect(saveTape(owner, { ...REPORT, note: 'x'.repeat(3000) })).rejects.toThrow('note:');
    await expect(askWorld(url, owner, 'replays/..%2Foverhang.db')).rejects.toThrow(
      'no such replay',
    );
    await expect(
      askWorld(url, { ...owner, world: 'new' }, 'from-replay', 'POST', encode('hello')),
    ).rejects.toThrow('it is not an Overhang replay');
  });
});

describe('a long recording', () => {
  it('is started and stopped at any moment, is seen by everyone, and is listed with a thumbnail', async () => {
    const [ada, guest] = await Promise.all([
      Player.join(url, owner),
      Player.join(url, { world: 'yard' }),
    ]);
    await ada.send({ type: 'throw', yaw: 0, pitch: 30 });
    await ada.hear();
    const before = ada.client.tracks.latestTick;
    expect(await ada.send({ type: 'record', isOn: true })).toMatchObject({ ok: true });
    expect(await ada.send({ type: 'record', isOn: true })).toMatchObject({
      reason: 'A recording is already running.',
    });
    await until(() => guest.client.isRecording);
    await guest.move(10);
    const stopped = await ada.send({ type: 'record', isOn: false });
    await until(() => !guest.client.isRecording);

    const name = stopped.ok ? stopped.replay : undefined;
    const list = async () =>
      (
        (await (await askWorld(url, owner, 'replays')).json()) as { replays: ListedReplay[] }
      ).replays.map((one) => one.name);
    expect(await list()).toContain(name);
    const replay = new Replay(await bytesOf(askWorld(url, owner, `replays/${name}`)));
    expect([replay.firstTick > before, replay.isCutOff, verifyReplay(replay).ok]).toEqual([
      true,
      false,
      true,
    ]);
    const { width, data } = decode(
      await bytesOf(askWorld(url, owner, `replays/${name}/thumbnail.png`)),
    );
    expect([width, new Set(data).size > 100]).toEqual([320, true]);
    await askWorld(url, owner, `replays/${name}`, 'DELETE');
    expect(await list()).not.toContain(name);
  });

  it('runs for every world with --record, and a crash costs at most two seconds', async () => {
    const folder = join(createFolder(), 'new', '.replays');
    const server = await start({
      data: storeBareWorlds(['kept', 'lost']),
      flags: ['--record', folder],
    });
    const [kept, lost] = await Promise.all(
      ['kept', 'lost'].map((world) => Player.join(server.url, { world })),
    );
    const read = (world: string) =>
      new Replay(
        readFileSync(
          join(folder, readdirSync(folder).find((name) => name.startsWith(world)) ?? ''),
        ),
      );
    expect(kept.client.isRecording).toBe(true);
    kept.leave();
    // Between two writes, so that a slow disk cannot matter.
    await lost.move(20);
    await until(
      () => lost.client.tracks.latestTick % 45 > 30 && lost.client.tracks.latestTick > 45,
    );
    const heard = lost.client.tracks.latestTick;
    await server.stop('SIGKILL');
    expect([read('kept').isCutOff, read('lost').isCutOff]).toEqual([false, true]);
    expect(heard - read('lost').lastTick).toBeLessThanOrEqual(2 * TICKS_PER_SECOND);
    expect(verifyReplay(read('lost')).ok).toBe(true);
    await expectRefusal(
      'cannot use the folder for replays',
      'serve',
      '--record',
      `${SHORT_REPLAY}/x`,
    );
  });
});
