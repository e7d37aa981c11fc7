import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from '@msgpack/msgpack';
import { decode } from 'fast-png';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { loadPreset } from '../../assets/built-in-recipes.ts';
import { askWorld } from '../../client/net/files.ts';
import { Mode } from '../../shared/characters/character.ts';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { packGrid } from '../../shared/terrain/recipe/grid.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import { ReplayWorld } from '../../shared/view/replay/replay-world.ts';
import { rerecordReplay, trimReplay } from '../../systems/replay/rewrite.ts';
import { verifyReplay } from '../../systems/replay/verify.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { createFolder, overhangJson, serve } from '../support/command.ts';
import { PLAIN, brushOf, createRandom } from '../support/land.ts';
import { Player } from '../support/player.ts';
import { REPORT } from '../support/replays.ts';
import { until } from '../support/until.ts';

function levelAt(height: number, changes: Partial<Recipe> = {}): Recipe {
  const fields: Recipe['fields'] = {
    ground: height,
    density: { op: 'subtract', of: ['y', 'ground'] },
  };
  return { ...PLAIN.recipe, fields, ...changes };
}

const recipeOf = (player: Player) => player.probe.terrain.land.recipe;

async function open(...parameters: Parameters<typeof serveBareWorld>) {
  const { server, token } = await serveBareWorld(...parameters);
  onTestFinished(async () => void (await server.stop()));
  const owner = { world: parameters[0], token, name: 'Ada' };
  return { server, url: server.url, owner, ada: await Player.join(server.url, owner) };
}

/** By the server's word, after walking a little. */
async function expectToStandAt(player: Player, height: number) {
  await player.hear();
  await player.move(6);
  expect(player.confirmed.y).toBeCloseTo(height, 1);
  expect(player.confirmed.mode).toBe(Mode.grounded);
}

beforeAll(() => loadPhysics());

describe('remaking a world', () => {
  it('moves the ground for all, buries nobody, keeps what they made, and outlasts a crash', async () => {
    const pet = {
      id: 1,
      species: 'bean',
      name: '',
      keeper: 1,
      x: 900,
      y: 0,
      z: 0,
      yaw: 0,
      paint: [],
    };
    const { server, url, owner, ada } = await open('hill', { pets: [pet] });
    const absent = { world: 'hill', token: createToken() };
    const [ben, cat] = await Promise.all([
      Player.join(url, { world: 'hill', at: { x: 40, z: 0 } }),
      Player.join(url, { ...absent, at: { x: 80, z: 0 } }),
    ]);
    // Each stands in a pit, which the new land would close over and leave as a sealed room.
    for (const player of [ben, cat]) {
      await player.edit('dig', {}, 4);
      await player.move(30, { forward: 0 });
      expect(player.confirmed.y).toBeLessThan(-3);
    }
    await cat.send({ type: 'setHome', isHere: true });
    cat.leave();
    const spot = { x: 5, y: 0, z: 5, yaw: 0, scale: 1 };
    await ada.send({ type: 'placeProp', what: { object: 'boulder', variant: 0 }, spot });
    const made = [ada.edits, [...ada.props.records.values()]];
    expect(made.map(({ length }) => length)).toEqual([2, 1]);

    await ada.client.land.apply(levelAt(30));
    for (const player of [ada, ben]) await expectToStandAt(player, 30);
    expect([recipeOf(ben), ben.client.land.notice?.by]).toEqual([levelAt(30), 'Ada']);
    const { corrections } = ben.client;
    await ben.move(10);
    expect(ben.client.corrections).toBe(corrections);

    await server.stop('SIGKILL');
    for (const player of [ada, ben]) player.leave();
    const again = await serve({ data: server.data });
    onTestFinished(async () => void (await again.stop()));
    const [back, returned, newcomer] = await Promise.all([
      Player.join(again.url, { ...owner, at: { x: 890, z: 0 } }),
      Player.join(again.url, absent),
      Player.join(again.url, { world: 'hill' }),
    ]);
    expect([returned.edits, [...returned.props.records.values()]]).toEqual(made);
    for (const player of [returned, newcomer]) await expectToStandAt(player, 30);
    expect([returned.client.atlas.home.y, newcomer.client.atlas.home.y]).toEqual([
      expect.closeTo(30, 1),
      expect.closeTo(30, 1),
    ]);
    const { id } = await until(() => [...back.client.cards.values()].find(({ isPet }) => isPet));
    const petHeight = () => back.client.tracks.latest().find((motion) => motion.id === id)?.y;
    await until(() => petHeight() !== undefined);
    expect(petHeight()).toBeCloseTo(30, 0);

    await back.client.land.takeBack();
    await expectToStandAt(newcomer, 0);
    expect(recipeOf(newcomer)).toEqual(PLAIN.recipe);
    expect(petHeight()).toBeCloseTo(0, 0);
  });

  it('refuses with the reason, and changes nothing', async () => {
    const { url, ada } = await open('strict');
    const ben = await Player.join(url, { world: 'strict' });
    const { land } = ada.client;
    const over = land.notice?.hash ?? '';
    await expect(ben.client.land.apply(levelAt(5))).rejects.toThrow('only designers');
    await expect(ben.client.land.takeBack()).rejects.toThrow('Only designers');
    await expect(land.takeBack()).rejects.toThrow('no other recipe');
    await expect(land.apply(levelAt(5, { fields: { density: 'hills' } }))).rejects.toThrow(
      'fields.density: there is no field named "hills"',
    );
    expect(await ada.send({ type: 'remake', recipe: over, over })).toMatchObject({
      reason: 'That recipe has not been uploaded.',
    });
    const answer = await askWorld(url, ada.client.link.join, 'recipes', 'POST', Uint8Array.of(123));
    const { hash } = (await answer.json()) as { hash: string };
    expect(await ada.send({ type: 'remake', recipe: hash, over })).toMatchObject({
      reason: expect.stringContaining('not valid JSON') as string,
    });

    await ben.send({
      type: 'edit',
      brush: brushOf('paint', ben.character, 1, 3),
      startsStroke: true,
    });
    const withMaterials = (count: number) =>
      levelAt(0, {
        materials: PLAIN.recipe.materials.slice(0, count),
        rules: [],
        biomes: [{ name: 'bare', climate: [0, 0], colours: {} }],
      });
    await expect(land.apply(withMaterials(2))).rejects.toThrow('there must be at least 3');
    expect(recipeOf(ben)).toEqual(PLAIN.recipe);
    await land.apply(withMaterials(3));

    await ada.send({ type: 'setRole', player: ben.client.id, role: 'designer' });
    const heights = [4, 8];
    const outcomes = await Promise.allSettled(
      [ada, ben].map(({ client }, i) => client.land.apply(levelAt(heights[i]))),
    );
    const winner = outcomes.findIndex(({ status }) => status === 'fulfilled');
    expect(outcomes[1 - winner]).toMatchObject({
      reason: { message: expect.stringContaining('Someone else has changed the land') as string },
    });
    await ben.hear();
    expect([ada, ben].map(recipeOf)).toEqual([levelAt(heights[winner]), levelAt(heights[winner])]);
  });

  it('sends a large recipe as a file, to those who are there and those who come', async () => {
    const { url, ada } = await open('large');
    const random = createRandom(1);
    const samples = Uint16Array.from({ length: 512 * 512 }, () => random() * 0xffff);
    const recipe = levelAt(9, { grids: { noise: packGrid(samples, [512, 1, 512], [0, 1]) } });
    await ada.edit('dig', { x: 6 });
    await ada.client.land.apply(recipe);
    const ben = await Player.join(url, { world: 'large' });
    await until(() => ada.client.land.isCurrent);
    for (const player of [ada, ben]) {
      expect(player.client.land.notice).not.toHaveProperty('recipe');
      expect([recipeOf(player), player.edits.length]).toEqual([recipe, 1]);
      await expectToStandAt(player, 9);
    }
  });

  it('is in a replay, which verifies, seeks, trims and films across it, and in the thumbnail', async () => {
    const { url, owner, ada } = await open('film');
    const fetchBytes = async (answer: Promise<Response>) =>
      new Uint8Array(await (await answer).arrayBuffer());
    const thumbnail = () => fetchBytes(fetch(`${url}/worlds/film/thumbnail.png`));
    const hasRedGround = (png: Uint8Array) => {
      const { data, width, height, channels } = decode(png);
      const at = (height - 2) * width * channels;
      return data[at] > 2 * data[at + 1];
    };
    expect(hasRedGround(await thumbnail())).toBe(false);
    await ada.send({ type: 'throw', yaw: 0, pitch: 0 });
    await ada.move(10);
    const red = levelAt(-6, {
      materials: [{ name: 'red', colours: ['#e01010', '#e01010'], strata: 0, roughness: 0 }],
      rules: [],
      biomes: [{ name: 'bare', climate: [0, 0], colours: {} }],
    });
    await ada.client.land.apply(red);
    await expectToStandAt(ada, -6);
    expect(hasRedGround(await thumbnail())).toBe(true);

    const replay = new Replay(
      await fetchBytes(askWorld(url, owner, 'replays', 'POST', encode(REPORT))),
    );
    const { firstTick, lastTick } = replay;
    const changeTick = replay.segments.at(-1)?.keyframe.key ?? 0;
    const world = new ReplayWorld(replay);
    const isRockAt = (tick: number) => (world.goTo(tick), world.probe.densityAt(0, -3, 0) < 0);
    expect([lastTick, changeTick - 1, changeTick, firstTick].map(isRockAt)).toEqual([
      false,
      true,
      false,
      true,
    ]);
    const cut = new Replay(await trimReplay(replay, { firstTick: changeTick + 2, lastTick }));
    expect(cut.landAt(cut.firstTick).recipe).toEqual(red);
    for (const file of [replay, cut, new Replay(await rerecordReplay(replay))])
      expect(verifyReplay(file)).toMatchObject({ ok: true, ticks: lastTick - file.firstTick });

    const [folder, frames] = [createFolder(), join(createFolder(), 'frames')];
    const short = await trimReplay(replay, { firstTick: changeTick - 4, lastTick: changeTick + 8 });
    writeFileSync(join(folder, 'a.replay'), short);
    await overhangJson(
      ...['film', join(folder, 'a.replay'), '--out', `${frames}/`, '--fps', '5', '--workers', '1'],
      ...['--size', '64x36', '--quality', 'low', '--renderer', 'scanline'],
    );
    const reds = readdirSync(frames).map((name) => hasRedGround(readFileSync(join(frames, name))));
    expect(reds).toEqual([false, true]);
  });
});

describe('a preset', () => {
  it('is the land of a new world, and leaves an old one as it was', async () => {
    const { url, owner } = await open('old');
    const [fresh, old] = await Promise.all([
      Player.join(url, { world: 'new', preset: 'flat' }),
      Player.join(url, { ...owner, preset: 'flat' }),
    ]);
    expect([fresh, old].map(recipeOf)).toEqual([await loadPreset('flat'), PLAIN.recipe]);
    const lost = new Player(url, { world: 'other', preset: 'moon' });
    expect(await until(() => lost.statuses.at(0))).toMatchObject({
      state: 'refused',
      cause: expect.stringContaining('no preset named "moon", only default, ') as string,
    });
  });
});
