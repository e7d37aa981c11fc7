// What was stored by any release must open whole in this one. Never regenerate these fixtures or digests.
import { createHash, type BinaryLike } from 'node:crypto';
import { copyFileSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { databasePath } from '../../server/storage/data-folder.ts';
import { SqliteDatabase } from '../../server/storage/sqlite-database.ts';
import type { WholeWorld } from '../../server/storage/store.ts';
import { decodeWorld, encodeWorld } from '../../server/storage/world-file.ts';
import { decodeCharacter } from '../../shared/characters/model/character-file.ts';
import { createFlatTexture } from '../../shared/characters/styles/style.ts';
import { traitsOf } from '../../shared/creatures/traits.ts';
import { idOfFile } from '../../shared/library/names.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import { createFolder } from '../support/command.ts';
import { FAR, createRandom, probeOf } from '../support/land.ts';
import { sitesIn, tilesAround } from '../support/scatter.ts';

function digestOf(data: BinaryLike) {
  return createHash('sha256').update(data).digest('hex').slice(0, 16);
}

/** The density at points around the edits, around scattered solids, underground, and far away. */
function digestOfLand({ land, log, spawn }: WholeWorld) {
  const edits = log.filter(({ undoneAt }) => undoneAt === null).map(({ edit }) => edit);
  const probe = probeOf(land, edits);
  const { field } = probe.terrain;
  const random = createRandom(1);
  const onGround = Array.from({ length: 200 }, (_, i) => {
    const [x, z] = [random() * 20_000 + (i % 2) * FAR, random() * 20_000];
    return { x, y: field.groundAt(x, z) - 20, z, radius: 30 };
  });
  const places = [...edits, ...field.solidsOver(spawn.x, spawn.z, 1500, 0), ...onGround];
  const near = (centre: number, radius: number) => centre + (random() * 2 - 1) * radius;
  const densities = places.flatMap(({ x, y, z, radius }) =>
    Array.from({ length: 20 }, () =>
      probe.densityAt(near(x, radius), near(y, radius), near(z, radius)),
    ),
  );
  return digestOf(Float64Array.from(densities));
}

function openDatabase(fixture: string) {
  const folder = createFolder();
  copyFileSync(fixture, databasePath(folder));
  return new SqliteDatabase(folder).readWholeWorld('first') as WholeWorld;
}

describe.each([
  ['database', () => openDatabase('tests/fixtures/version-1.db')],
  ['world file', () => decodeWorld(readFileSync('tests/fixtures/version-1.world'))],
])('a version 1 %s', (_kind, open) => {
  it('opens with its members, its log and the same land to the bit', () => {
    const world = open();
    expect(world.land.seed).toBe('Première 🌋');
    expect(world.members).toMatchObject([
      { name: 'Zoë', role: 'owner', pose: { flying: false } },
      { name: '山田', role: 'designer' },
    ]);
    expect(
      world.log.map(({ edit, undoneAt }) => `${edit.tool}${undoneAt === null ? '' : ' undone'}`),
    ).toEqual(['dig', 'build', 'smooth', 'flatten', 'paint', 'build undone']);
    expect(digestOfLand(world)).toBe('8a3ee2dd1aa0a063');
    expect(decodeWorld(encodeWorld(world))).toEqual(world);
  });
});

describe.each([
  ['database', () => openDatabase('tests/fixtures/version-2.db')],
  ['world file', () => decodeWorld(readFileSync('tests/fixtures/version-2.world'))],
])('a version 2 %s', (_kind, open) => {
  it('opens with its looks, its library and its characters', () => {
    const world = open();
    const [[hash, bytes]] = world.files;
    const id = idOfFile(hash);
    expect(digestOfLand(world)).toBe('8a3ee2dd1aa0a063');
    expect(world.members).toMatchObject([
      { look: { character: id, shirt: 0x123456 } },
      { look: null },
    ]);
    expect(world.library).toMatchObject({
      styles: {
        own: {
          name: 'Côtelé',
          curves: { frontal: { a: [0.3, 1.5] } },
          textures: { radial: createFlatTexture().with(5, 200) },
        },
      },
      characters: {
        [id]: {
          builds: { regular: hash },
          rig: { styles: { bone1: 'own' }, stiffness: { bone1: 3 }, dabs: { a: { amount: 0.5 } } },
        },
      },
    });
    expect(decodeCharacter(bytes)).toMatchObject({
      name: 'tube',
      splines: [{ bones: [0, 1] }],
      clips: [{ name: 'nod' }],
    });
    expect(decodeWorld(encodeWorld(world))).toEqual(world);
  });
});

describe.each([
  ['database', () => openDatabase('tests/fixtures/version-3.db')],
  ['world file', () => decodeWorld(readFileSync('tests/fixtures/version-3.world'))],
])('a version 3 %s', (_kind, open) => {
  it('opens with the same scatter, and the same voxels in its objects', async () => {
    const world = open();
    const { land, spawn, files } = world;
    const sites = sitesIn(land, tilesAround(spawn.x, spawn.z, 8));
    const [gap] = world.props.filter((record) => record.kind === 'gap');
    expect(sites.map(({ id }) => id)).toContain(gap.site);
    expect(digestOf(JSON.stringify(sites))).toBe('c389b72cc1cebec0');

    const carver = new Carver((hash) => Promise.resolve(files.get(hash) ?? new Uint8Array()));
    const described = [];
    for (const prop of world.props.filter((record) => record.kind === 'prop')) {
      const { frames } = await carver.carve(prop.shape);
      const tools = prop.shape.cuts.map(({ tool }) => tool).join(' ');
      described.push(`${prop.shape.source.name}, ${tools}: ${digestOf(frames[0].runs)}`);
    }
    expect(described).toEqual([
      'Birch, carve drop: bd1eba596b90741e',
      'Birch, carve keep: 0c206ee3c8218dae',
      'Mossy boulder, add: dd8118e11cd7c010',
      'Bloc, paint: 05605c4bcc563316',
    ]);
    expect(world.propLog).toHaveLength(8);
    expect(decodeWorld(encodeWorld(world))).toEqual(world);
  });
});

describe.each([
  ['database', () => openDatabase('tests/fixtures/version-4.db')],
  ['world file', () => decodeWorld(readFileSync('tests/fixtures/version-4.world'))],
])('a version 4 %s', (_kind, open) => {
  it('opens with its species and its pets', () => {
    const world = open();
    const paint = [[0, 0.5, 0.3, 0.08, 0xff8800]];
    expect(world.pets).toMatchObject([{ species: 'own', name: 'ぷるん', keeper: 1, paint }]);
    const { own } = world.library.species;
    expect([own.name, Object.keys(own.paint).length]).toEqual(['Gelée', 19]);
    expect(traitsOf(own)).toMatchObject({ legs: 2, height: expect.closeTo(1.26) as number });
    expect(decodeWorld(encodeWorld(world))).toEqual(world);
  });
});

describe.each([
  ['database', () => openDatabase('tests/fixtures/version-5.db')],
  ['world file', () => decodeWorld(readFileSync('tests/fixtures/version-5.world'))],
])('a version 5 %s', (_kind, open) => {
  it('opens with its waypoints, its finds and its homes', () => {
    const world = open();
    expect(world.atlas).toMatchObject({
      waypoints: [{ id: 1, name: 'Gîte ⛺', author: 1, x: FAR, y: 12.5, z: -3 }],
      finds: [{ id: 'biome:meadow', subject: 'biome', finder: 1, finderName: 'Zoë' }],
      homes: [{ id: 1, x: 4, y: 5, z: 6 }],
    });
    expect(decodeWorld(encodeWorld(world))).toEqual(world);
  });
});

it('a world file whose waypoints share an id is refused', () => {
  const world = decodeWorld(readFileSync('tests/fixtures/version-5.world'));
  world.atlas?.waypoints.push(world.atlas.waypoints[0]);
  expect(() => decodeWorld(encodeWorld(world))).toThrow('atlas.waypoints: two have the same id');
});
