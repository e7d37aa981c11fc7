import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { fetchBytes, fileUrl } from '../../client/net/files.ts';
import { Mode } from '../../shared/characters/character.ts';
import { isUpright } from '../../shared/maths/rotation.ts';
import { createVector, distance, type Vector } from '../../shared/maths/vector.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { Kind } from '../../shared/protocol/motion.ts';
import { toWorld } from '../../shared/voxels/props/placement.ts';
import { isProp, type Prop, type Thing } from '../../shared/voxels/props/prop.ts';
import { Props } from '../../shared/voxels/props/props.ts';
import { Sites } from '../../shared/voxels/scatter/sites.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import type { Shape } from '../../shared/voxels/shapes/shape.ts';
import { countVoxels } from '../../shared/voxels/solid.ts';
import { createFolder, overhangJson, serve } from '../support/command.ts';
import { probeOf } from '../support/land.ts';
import { ORCHARD, plantOrchards } from '../support/orchard.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';

const WORLDS = [
  'placed',
  'walked',
  'felled',
  'dug',
  'thrown',
  'stacked',
  'shared',
  'far',
  'bad',
  'baked',
];
const [TREE] = new Props(new Sites(ORCHARD, probeOf(ORCHARD).terrain.field)).standingAround(
  0,
  0,
  20,
);
/** Four metres south of the tree, so that walking forward leads to it. */
const BESIDE = { x: TREE.x, z: TREE.z + 4 };
const carver = new Carver((hash) => fetchBytes(fileUrl(server.url, hash)));

let server: Awaited<ReturnType<typeof serve>>;
beforeAll(async () => void (server = await serve({ data: plantOrchards(...WORLDS) })));
afterAll(() => server.stop());

function arrive(world: string, url = server.url, token = createToken()) {
  return Player.join(url, { world, at: BESIDE, token });
}

function propsOf(player: Player) {
  return [...player.props.records.values()].filter((record) => record.kind === 'prop');
}

function recordsOf(player: Player) {
  return [...player.props.records.values()].sort((a, b) => a.id - b.id);
}

async function voxelsOf(shape: Shape) {
  return countVoxels((await carver.carve(shape)).frames[0]);
}

async function centreOf(prop: Prop) {
  const { frames, pivot, voxelMetres } = await carver.carve(prop.shape);
  const middle = createVector(...frames[0].size.map((side) => side / 2));
  return toWorld(middle, middle, prop, { pivot, cellMetres: voxelMetres });
}

async function succeed(player: Player, command: Command) {
  const result = await player.send(command);
  expect(result).toMatchObject({ ok: true });
  return (result.ok && result.propId) || 0;
}

async function refusalOf(player: Player, command: Command) {
  const result = await player.send(command);
  return result.ok ? 'accepted' : result.reason;
}

function place(object: string, offset: Partial<Vector>, scale = 1): Command {
  const { x = 0, y = 0, z = 0 } = offset;
  const spot = { x: BESIDE.x + x, y, z: BESIDE.z + z, yaw: 30, scale };
  return { type: 'placeProp', what: { object, variant: 0 }, spot };
}

function dab(thing: Thing, height: number, radius: number, changes = {}): Command {
  const point = { x: thing.x, y: thing.y + height, z: thing.z };
  const common = { tool: 'carve', colour: 0xff0000, startsStroke: true } as const;
  return { type: 'cutProp', target: thing.id, point, radius, ...common, ...changes };
}

async function landed(player: Player, count: number) {
  await until(() => propsOf(player).length === count && player.props.loose.size === 0);
  return propsOf(player);
}

describe('objects in a world', () => {
  it('are placed, moved, copied and removed for everyone, and undone in order with digging', async () => {
    const [ada, ben] = await Promise.all([arrive('placed'), arrive('placed')]);
    expect(recordsOf(ada)).toEqual([]);
    const stages = [recordsOf(ada)];
    const act = async (command: Command) => {
      const id = await succeed(ada, command);
      stages.push(recordsOf(ada));
      return id;
    };
    const first = await act(place('sapling', { x: 5 }));
    const spot = { x: BESIDE.x - 5, y: 0, z: BESIDE.z, yaw: 90, scale: 0.5 };
    await act({ type: 'moveProp', target: first, spot });
    await ada.edit('dig', { z: 9 });
    stages.push(recordsOf(ada));
    await act({ type: 'placeProp', what: { copyOf: TREE.id }, spot: { ...spot, x: spot.x - 3 } });
    await act({ type: 'removeProp', target: TREE.id });
    await act({ type: 'removeProp', target: first });

    await until(() => ben.client.clearedSites.size === 1 && propsOf(ben).length === 1);
    expect(recordsOf(ben)).toEqual(recordsOf(ada));
    expect(propsOf(ben)).toMatchObject([
      { x: spot.x - 3, scale: 0.5, shape: { source: { name: 'Sapling' } } },
    ]);
    expect(ben.props.find(TREE.id)).toBeUndefined();

    for (let stage = stages.length - 2; stage >= 0; stage--) {
      await succeed(ada, { type: 'undo' });
      expect(recordsOf(ada)).toEqual(stages[stage]);
      expect(ada.edits).toHaveLength(Number(stage >= 3));
    }
    expect(await refusalOf(ada, { type: 'undo' })).toMatch(/nothing/);
    await until(() => recordsOf(ben).length === 0);
    expect(ben.props.find(TREE.id)).toEqual(TREE);
  });

  it('stop a player and bear one, just as the client predicts', async () => {
    const ada = await arrive('walked');
    const { corrections } = ada.client;
    let closest = Infinity;
    for (let tick = 0; tick < 30; tick++) {
      ada.step(1, { yaw: 0 });
      closest = Math.min(closest, distance(ada.character, TREE));
    }
    await ada.move(1, { forward: 0 });
    expect(closest).toBeGreaterThan(0.5);
    expect(closest).toBeLessThan(1.6);
    expect(ada.client.corrections).toBe(corrections);
    expect(distance(ada.confirmed, ada.character)).toBe(0);

    await succeed(ada, place('boulder', { x: 8 }));
    const ben = await Player.join(server.url, {
      world: 'walked',
      at: { x: BESIDE.x + 8, y: 5, z: BESIDE.z },
    });
    expect(ben.character.mode).toBe(Mode.grounded);
    expect(ben.confirmed.y).toBeGreaterThan(1.5);
    await succeed(ada, { type: 'undo' });
    await until(() => propsOf(ben).length === 0);
    await ben.move(30, { forward: 0 });
    expect(ben.confirmed.y).toBeCloseTo(0, 1);
  });

  it('lose the piece that is carved loose, which falls and rests where it lands', async () => {
    const [ada, ben] = await Promise.all([arrive('felled'), arrive('felled')]);
    const stumpId = await succeed(ada, dab(TREE, 1.2, 0.6));
    await until(() => ben.client.tracks.latest().some(({ kind }) => kind === Kind.prop));
    const [stump, crown] = await landed(ben, 2).then((props) => props.sort((a, b) => a.id - b.id));

    expect(stump).toMatchObject({ id: stumpId, x: TREE.x, y: TREE.y, rotation: TREE.rotation });
    expect(isUpright(crown.rotation)).toBe(false);
    const { y } = await centreOf(crown);
    expect(y).toBeGreaterThan(0.2);
    expect(y).toBeLessThan(2);
    const whole = await voxelsOf({ ...stump.shape, cuts: [] });
    const parts = (await voxelsOf(stump.shape)) + (await voxelsOf(crown.shape));
    expect(parts).toBeLessThan(whole);
    expect(parts).toBeGreaterThan(0.9 * whole);

    await succeed(ada, { type: 'undo' });
    expect(recordsOf(ada)).toEqual([]);
  });

  it('fall when their ground is dug away, and stand again when that is undone', async () => {
    const ada = await arrive('dug');
    await ada.edit('dig', { x: 3, z: -4 }, 2);
    await ada.hear();
    expect(recordsOf(ada)).toEqual([]);
    await ada.edit('dig', { z: -4 }, 3);
    const [fallen] = await landed(ada, 1);
    expect(fallen.y).toBeLessThan(TREE.y - 0.8);
    expect(fallen.y).toBeGreaterThan(-3.5);
    await succeed(ada, { type: 'undo' });
    expect(recordsOf(ada)).toEqual([]);
    expect(ada.edits).toHaveLength(1);
  });

  it('are picked up, carried and thrown', async () => {
    const ada = await arrive('thrown');
    const target = await succeed(ada, place('boulder', { x: 3 }, 0.25));
    await succeed(ada, { type: 'carryProp', target });
    await ada.move(45, { forward: 1, yaw: 90 });
    const seen = () => ada.client.tracks.latest().find(({ kind }) => kind === Kind.prop);
    await until(() => distance(seen() ?? TREE, ada.character) < 3.5);
    expect(seen()?.y).toBeGreaterThan(1);
    expect(await refusalOf(ada, { type: 'removeProp', target })).toMatch(/still moving/);

    await succeed(ada, { type: 'releaseProp', isThrown: true });
    const [thrown] = await landed(ada, 1);
    expect(thrown.x - ada.character.x).toBeGreaterThan(8);
    expect((await centreOf(thrown)).y).toBeCloseTo(0.4, 0);
    await succeed(ada, { type: 'undo' });
    expect(propsOf(ada)).toMatchObject([{ x: BESIDE.x + 3, y: 0, isLoose: false }]);
  });

  it('fall when what they stand on is taken away', async () => {
    const ada = await arrive('stacked');
    const target = await succeed(ada, place('boulder', { x: 8 }));
    await ada.loadSurroundings();
    const above = createVector(BESIDE.x + 8, 6, BESIDE.z);
    const top =
      6 - (ada.client.arrival?.surroundings.castRay(above, createVector(0, -1, 0), 6) ?? 0);
    await succeed(ada, place('amethyst', { x: 8, y: top }, 0.3));
    await succeed(ada, { type: 'removeProp', target });
    await until(() => propsOf(ada).every(({ y }) => y < top - 1));
    await landed(ada, 1);
    await succeed(ada, { type: 'undo' });
    expect(
      propsOf(ada)
        .map(({ y }) => y)
        .sort(),
    ).toEqual([0, top]);
  });

  it('keep another player’s later work from being undone', async () => {
    const [ada, ben] = await Promise.all([arrive('shared'), arrive('shared')]);
    await succeed(ada, dab(TREE, 1, 0.3, { tool: 'paint' }));
    await succeed(ben, dab(TREE, 2, 0.4, { tool: 'add' }));
    const both = recordsOf(ben);
    expect(await refusalOf(ada, { type: 'undo' })).toMatch(/changed again/);
    expect(recordsOf(ada)).toEqual(both);
    await succeed(ben, { type: 'undo' });
    expect(propsOf(ben)[0].shape.cuts).toMatchObject([{ tool: 'paint' }]);
  });

  it('become a file after many cuts, with the same voxels in the same place', async () => {
    const players = await Promise.all([0, 1, 2].map(() => arrive('baked')));
    const [ada] = players;
    // Adding above the crown makes the grid grow.
    const addDab = (player: Player, i: number) =>
      succeed(player, dab(TREE, 3 + i / 40, 0.25, { tool: 'add', colour: i % 3 }));
    for (let i = 0; i < 96; i += 3)
      await Promise.all(players.map((player, j) => addDab(player, i + j)));
    await until(() => propsOf(ada)[0].shape.cuts.length === 96);
    const [before] = propsOf(ada);
    await succeed(ada, dab(TREE, 1, 0.2, { tool: 'paint' }));
    const [after] = propsOf(ada);
    expect(after.shape).toMatchObject({ source: { kind: 'file' }, cuts: [{ tool: 'paint' }] });
    expect(await voxelsOf(after.shape)).toBe(await voxelsOf(before.shape));
    expect(await centreOf(after)).toEqual(await centreOf(before));
    await succeed(ada, { type: 'undo' });
    expect(propsOf(ada)).toEqual([before]);
  });

  it('are sent only to those who are near, and to them on arriving', async () => {
    const ada = await arrive('far');
    const ben = await Player.join(server.url, { world: 'far', at: { x: 5000, z: 0 } });
    await succeed(ada, place('sapling', { x: 5 }));
    await ben.hear();
    expect(recordsOf(ben)).toEqual([]);
    await succeed(ben, { type: 'respawn' });
    await until(() => recordsOf(ben).length === 1);
  });

  it('are refused with the cause, and then nothing changes', async () => {
    const ada = await arrive('bad');
    const refusals: [Command, RegExp][] = [
      [place('constructor', {}), /no such object/],
      [place('sapling', { x: 90 }), /out of reach/],
      [place('sapling', { x: 5 }, 50), /0.1 to 64 m/],
      [place('sapling', { x: NaN }), /spot\.x/],
      [{ type: 'removeProp', target: 77 }, /gone/],
      [{ type: 'removeProp', target: '99999999:0:1' }, /gone/],
      [dab(TREE, 20, 0.5), /beside/],
      [dab(TREE, 1, 9), /radius/],
    ];
    for (const [command, cause] of refusals) expect(await refusalOf(ada, command)).toMatch(cause);
    expect(recordsOf(ada)).toEqual([]);
    const giant = await succeed(ada, place('sapling', { x: 12 }, 9));
    expect(await refusalOf(ada, { type: 'carryProp', target: giant })).toMatch(/too large/);
  });
});

describe('a carve', () => {
  it('is seen by another player, after a restart and in an exported world, and can be undone there', async () => {
    const token = createToken();
    let own = await serve({ data: plantOrchards('kept') });
    onTestFinished(async () => void (await own.stop()));
    const [ada, ben] = await Promise.all([arrive('kept', own.url, token), arrive('kept', own.url)]);
    // All three name the site, as a client does until it hears what that has become.
    await Promise.all(
      [3.4, 3.7, 4].map((height, i) =>
        succeed(ada, dab(TREE, height, 0.2, { startsStroke: i === 0 })),
      ),
    );
    const carved = recordsOf(ada);
    await until(() => JSON.stringify(recordsOf(ben)) === JSON.stringify(carved));
    const tree = ben.props.find(TREE.id);
    const shape = tree && isProp(tree) ? tree.shape : expect.unreachable();
    expect(await voxelsOf(shape)).toBeLessThan((await voxelsOf({ ...shape, cuts: [] })) - 50);

    await own.stop('SIGKILL');
    own = await serve({ data: own.data });
    expect(recordsOf(await arrive('kept', own.url))).toEqual(carved);
    await own.stop();

    const [file, data] = [join(createFolder(), 'kept.world'), createFolder()];
    await overhangJson('world', 'export', 'kept', '--data', own.data, '--out', file);
    await overhangJson('world', 'import', file, '--data', data);
    own = await serve({ data });
    const again = await arrive('kept', own.url, token);
    expect(recordsOf(again)).toEqual(carved);
    expect(await succeed(again, place('sapling', { x: 5 }))).toBeGreaterThan(
      carved.at(-1)?.id ?? NaN,
    );
    await succeed(again, { type: 'undo' });
    await succeed(again, { type: 'undo' });
    expect(recordsOf(again)).toEqual([]);
  });
});
