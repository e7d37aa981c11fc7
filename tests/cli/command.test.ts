import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { NodeIO } from '@gltf-transform/core';
import { decode } from 'fast-png';
import { beforeAll, describe, expect, it } from 'vitest';
import { BUILT_IN_OBJECTS } from '../../assets/built-in-objects.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { expectRefusal, start } from '../support/command-checks.ts';
import { createFolder, overhang, overhangJson } from '../support/command.ts';
import { PLAIN } from '../support/land.ts';
import { castRays, findOpenEdges, getsUnderground, spreadDirections } from '../support/mesh.ts';
import { plantOrchards } from '../support/orchard.ts';
import { Player } from '../support/player.ts';
import { scatterOn } from '../support/scatter.ts';

const folder = createFolder();
const inFolder = (name: string) => join(folder, name);

async function readMesh(path: string) {
  const [primitive] = (await new NodeIO().read(path)).getRoot().listMeshes()[0].listPrimitives();
  return {
    positions: primitive.getAttribute('POSITION')?.getArray() as Float32Array,
    indices: primitive.getIndices()?.getArray() as Uint32Array,
  };
}

function countPurple(picture: string) {
  const { data } = decode(readFileSync(picture));
  return data.filter(
    (red, at) => at % 4 === 0 && red > data[at + 1] + 25 && data[at + 2] > red + 15,
  ).length;
}

describe('every subcommand', () => {
  it.each([
    'serve',
    'bots',
    'shot',
    'terrain export',
    'world list',
    'world info',
    'world export',
    'world import',
  ])('%s has help with an example, and --json', async (name) => {
    const { code, stdout } = await overhang(...name.split(' '), '--help');
    expect(code).toBe(0);
    expect(stdout).toContain(`Example:\n  overhang ${name}`);
    expect(stdout).toContain('--json');
  });

  it.each([
    ['unknown command', 'dance'],
    ['from 0 to 65535', 'serve --port 70000'],
    ['package.json: its "format"', 'serve --port 0 --recipe package.json --data OUT'],
    ['--seed, --preset, --recipe or --world', 'shot --out OUT'],
    ['cannot be used with', 'shot --seed a --world b --out OUT'],
    ['WIDTHxHEIGHT', 'shot --seed a --size 0x9 --out OUT'],
    ['numbers X,Z', 'terrain export --seed a --at 1,NaN --out OUT'],
    ['X must be from', 'terrain export --seed a --at 1e12,0 --out OUT'],
    ['no such file or directory', 'terrain export --seed a --at 0,0 --out OUT/missing/land.glb'],
    ['cannot read missing.json', 'terrain export --recipe missing.json --at 0,0 --out OUT'],
    ['package.json: its "format"', 'terrain export --recipe package.json --at 0,0 --out OUT'],
    ['no world named "nowhere"', 'world export nowhere --data OUT --out OUT'],
    ['README.md: it is not valid JSON', 'world import README.md --data OUT'],
    ['whole number', 'bots --url localhost --world w --count 1.5 --seconds 1'],
  ])('refuses bad input with "%s", and writes nothing', async (cause, line) => {
    const empty = createFolder();
    await expectRefusal(
      cause,
      ...line.split(' ').map((word) => word.replace('OUT', join(empty, 'out'))),
    );
    expect(readdirSync(empty)).toEqual([]);
  });
});

describe('a stored world', () => {
  const exported = inFolder('home.world');
  const token = createToken();
  let data: string;

  beforeAll(() => void (data = createFolder()));

  it('is listed, described and exported while the server runs, and imports whole', async () => {
    const server = await start({ data });
    const owner = await Player.join(server.url, { world: 'home', token, seed: 'k' });
    await owner.edit('dig', {}, 6);
    await owner.edit('build', { x: 14 }, 4);
    await owner.edit('build', { x: 9 });
    await owner.send({ type: 'undo' });
    expect(await overhangJson('world', 'list', '--data', data)).toMatchObject({
      worlds: [{ name: 'home' }],
    });
    expect(await overhangJson('world', 'info', 'Home', '--data', data)).toMatchObject({
      seed: 'k',
      edits: 3,
    });
    writeFileSync(exported, 'replaced');
    await overhangJson('world', 'export', 'home', '--data', data, '--out', exported);
    expect(gunzipSync(readFileSync(exported)).includes(token)).toBe(false);
    await expectRefusal(
      'already a world named "home"',
      'world',
      'import',
      exported,
      '--data',
      data,
    );

    const elsewhere = await start();
    expect(await overhangJson('world', 'import', exported, '--data', elsewhere.data)).toMatchObject(
      { name: 'home', seed: 'k', edits: 3 },
    );
    const moved = await Player.join(elsewhere.url, { world: 'home', token });
    expect([moved.role, moved.edits, moved.probe.terrain.land]).toEqual([
      'owner',
      owner.edits,
      owner.probe.terrain.land,
    ]);
    expect(await moved.edit('dig', { x: 3 })).toMatchObject({ editId: 4 });
  });

  it('is not imported from a file that is cut off, altered or newer', async () => {
    const bytes = readFileSync(exported);
    const text = gunzipSync(bytes).toString();
    const empty = createFolder();
    for (const [cause, contents] of [
      ['damaged or cut off', bytes.subarray(0, -40)],
      ['edits.0.brush.radius', text.replace('"radius":6,', '"radius":600,')],
      ['edits.0.author', text.replace('"author":1', '"author":7')],
      ['newer version', text.replace(/"version":\d+/, '"version":99')],
    ] as const) {
      writeFileSync(inFolder('bad.world'), contents);
      await expectRefusal(cause, 'world', 'import', inFolder('bad.world'), '--data', empty);
    }
    expect(readdirSync(empty)).toEqual([]);
  });

  it('exports as one closed mesh around the eye, wound outward, with its edits', async () => {
    const { spawn } = await overhangJson<{ spawn: number[] }>(
      'world',
      'info',
      'home',
      '--data',
      data,
    );
    const out = inFolder('home.glb');
    const result = await overhangJson<{ triangles: number; viewDistance: number; eye: number[] }>(
      'terrain',
      'export',
      '--world',
      'home',
      '--data',
      data,
      '--at',
      `${spawn[0]},${spawn[2]}`,
      '--out',
      out,
    );
    const mesh = await readMesh(out);
    expect(result.triangles).toBe(mesh.indices.length / 3);
    expect(result.viewDistance).toBeGreaterThanOrEqual(16_000);
    expect(result.eye[1]).toBeCloseTo(spawn[1] - 6 + 1.55, 0);
    expect(Math.min(...findOpenEdges(mesh))).toBeGreaterThanOrEqual(result.viewDistance);
    const hits = castRays(mesh, spreadDirections(200));
    expect(hits.filter(getsUnderground)).toEqual([]);
    expect(hits[199][0].range).toBeCloseTo(1.55, 0.5);
  });

  it('is drawn by shot, with its edits', async () => {
    const {
      spawn: [x, y, z],
    } = await overhangJson<{ spawn: number[] }>('world', 'info', 'home', '--data', data);
    const middleOf = async (...source: string[]) => {
      const out = inFolder('shot.png');
      await overhangJson(
        'shot',
        ...source,
        '--at',
        `${x},${y + 15},${z}`,
        '--look',
        '0,-90',
        '--size',
        '61x41',
        '--quality',
        'low',
        '--no-objects',
        '--out',
        out,
      );
      const { width, height, data: pixels } = decode(readFileSync(out));
      expect([width, height]).toEqual([61, 41]);
      return pixels.subarray((20 * 61 + 30) * 4);
    };
    const [untouched, pit] = [
      await middleOf('--seed', 'k'),
      await middleOf('--world', 'home', '--data', data),
    ];
    const changes = [0, 1, 2].map((channel) => Math.abs(pit[channel] - untouched[channel]));
    expect(Math.max(...changes)).toBeGreaterThan(25);
  });
});

it('shot stands a generated object ahead, and names a wrong field in its document', async () => {
  const [file, out] = [inFolder('crystal.json'), inFolder('crystal.png')];
  const shoot = (changes: object) => {
    writeFileSync(file, `\ufeff${JSON.stringify({ ...BUILT_IN_OBJECTS.amethyst, ...changes })}`);
    return overhang(
      ...'shot --seed k --look 30,-10 --size 64x48 --quality low --no-objects --object'.split(' '),
      file,
      '--out',
      out,
    );
  };
  expect(await shoot({ variants: 0 })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('crystal.json: variants') as string,
  });
  expect((await shoot({})).code).toBe(0);
  expect(countPurple(out)).toBeGreaterThan(30);
});

it('shot draws what the recipe scatters, unless told not to', async () => {
  const [recipe, out] = [inFolder('crystals.json'), inFolder('crystals.png')];
  const rule = { name: 'crystals', objects: { amethyst: 1, unknown: 0.2 }, cell: 6, chance: 1 };
  writeFileSync(recipe, JSON.stringify(scatterOn(PLAIN, { ...rule, prominence: 0.05 }).recipe));
  const purpleWith = async (...flags: string[]) => {
    const view = '--at 0,12,0 --look 0,-50 --size 64x48 --quality low'.split(' ');
    await overhangJson('shot', '--recipe', recipe, ...view, ...flags, '--out', out);
    return countPurple(out);
  };
  expect(await purpleWith()).toBeGreaterThan(30);
  expect(await purpleWith('--no-objects')).toBe(0);
});

it('shot draws a stored world without the objects that were taken, and with those placed', async () => {
  const data = plantOrchards('grove');
  const server = await start({ data });
  const player = await Player.join(server.url, { world: 'grove' });
  const [tree] = player.props.standingAround(0, 0, 20);
  const out = inFolder('grove.png');
  const view = `--at ${tree.x},7,${tree.z} --look 0,-90 --size 64x48 --quality low`.split(' ');
  await player.send({ type: 'removeProp', target: tree.id });
  // The crystal is under where the crown was, and shows only if that has gone.
  const spot = { x: tree.x, y: 0, z: tree.z, yaw: 0, scale: 1 };
  await player.send({ type: 'placeProp', what: { object: 'amethyst', variant: 0 }, spot });
  await overhangJson('shot', '--world', 'grove', '--data', data, ...view, '--out', out);
  expect(countPurple(out)).toBeGreaterThan(30);
});

describe('terrain export', () => {
  it('takes a recipe saved as UTF-16, and a place west and north of the origin', async () => {
    writeFileSync(
      inFolder('plain.json'),
      Buffer.from(`\ufeff${JSON.stringify(PLAIN.recipe)}`, 'utf16le'),
    );
    await overhangJson(
      'terrain',
      'export',
      '--recipe',
      inFolder('plain.json'),
      '--at',
      '-100000000,-5.5',
      '--out',
      inFolder('plain.glb'),
    );
    const heights = (await readMesh(inFolder('plain.glb'))).positions.filter((_, i) => i % 3 === 1);
    expect(heights.every((y) => Math.abs(y + 1.55) < 0.05)).toBe(true);
  });
});
