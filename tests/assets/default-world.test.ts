import { describe, expect, it } from 'vitest';
import { BUILT_IN_OBJECTS } from '../../assets/built-in-objects.ts';
import { loadPreset } from '../../assets/built-in-recipes.ts';
import { BUILT_IN_SPECIES } from '../../assets/built-in-species.ts';
import { defaultLand } from '../../server/default-land.ts';
import { WALK_SPEED } from '../../shared/characters/step-character.ts';
import { DEN_METRES, findDen } from '../../shared/creatures/dens.ts';
import { traitsOf } from '../../shared/creatures/traits.ts';
import { createVector, type Vector } from '../../shared/maths/vector.ts';
import { surfaceHeight } from '../../shared/terrain/heights.ts';
import { Landmarks, listLandmarkKinds } from '../../shared/terrain/landmarks.ts';
import { TILE_METRES, type Site } from '../../shared/voxels/scatter/sites.ts';
import { createRandom, probeOf } from '../support/land.ts';
import { sitesOf } from '../support/scatter.ts';

const LAND = defaultLand('tour');
const probe = probeOf(LAND);
const { field } = probe.terrain;
const sites = sitesOf(LAND);
const landmarks = new Landmarks(LAND, field);
const isRock = (x: number, y: number, z: number) => probe.densityAt(x, y, z) < 0;
const sitesAt = (x: number, z: number) =>
  sites.inTile(Math.floor(x / TILE_METRES), Math.floor(z / TILE_METRES));

const random = createRandom(1);
const DRY_PLACES = Array.from({ length: 2400 }, () => {
  const [x, z] = [random(), random()].map((share) => Math.round(share * 30_000));
  return { x, y: field.groundAt(x, z), z, biome: field.biomeAt(x, z) };
}).filter(({ y }) => y > 0);

function commonest(names: string[]) {
  const countOf = (name: string) => names.filter((other) => other === name).length;
  return [...new Set(names)].sort((a, b) => countOf(b) - countOf(a))[0];
}

describe('each biome', () => {
  const placesByBiome = LAND.recipe.biomes.map(({ name }) =>
    DRY_PLACES.filter(({ biome }) => biome === name).slice(0, 60),
  );

  it('has a commonest tree that is no other’s', () => {
    const isTree = ({ object }: Site) => {
      const document = BUILT_IN_OBJECTS[object];
      return document.kind === 'tree' && document.heightMetres > 4;
    };
    const trees = placesByBiome.map((places) =>
      commonest(
        places.flatMap(({ x, z }) => sitesAt(x, z).filter(isTree)).map(({ object }) => object),
      ),
    );
    expect(new Set(trees.filter(Boolean)).size).toBe(10);
  });

  it('has a commonest creature that is no other’s', () => {
    const breeds = Object.entries(BUILT_IN_SPECIES).map(([id, own]) => ({ id, ...traitsOf(own) }));
    const byNumber = new Map(breeds.entries());
    const breedAt = ({ x, z }: Vector) => {
      const den = findDen(
        probe.terrain,
        byNumber,
        Math.floor(x / DEN_METRES),
        Math.floor(z / DEN_METRES),
      );
      return den ? [breeds[den.breed].id] : [];
    };
    const species = placesByBiome.map((places) => commonest(places.flatMap(breedAt)));
    expect(new Set(species.filter(Boolean)).size).toBe(10);
  });
});

describe('the caves', () => {
  const isUnderground = ({ x, y, z }: Vector) => y < field.groundAt(x, z) - 15;
  const buried = DRY_PLACES.slice(0, 400)
    .map(({ x, z }) => sitesAt(x, z).filter(isUnderground))
    .filter((tile) => tile.length > 0);

  /** Spreads over the floor in strides of 2 m, each of which rises or falls by less than 45 degrees. */
  function leadsOutside(start: Vector) {
    const queue = [start];
    const seen = new Set<string>();
    for (const from of queue) {
      if (from.y > field.groundAt(from.x, from.z) - 0.5) return true;
      for (const [x, z] of [-2, 2].flatMap((step) => [
        [from.x + step, from.z],
        [from.x, from.z + step],
      ])) {
        if (seen.has(`${x} ${z}`)) continue;
        const y = surfaceHeight(probe, x, z, from.y, 2);
        if (y === undefined || isRock(x, y + 2, z)) continue;
        seen.add(`${x} ${z}`);
        queue.push({ x, y, z });
      }
    }
    return false;
  }

  it('have glowing things on their floors, with rock overhead', () => {
    expect(buried.length).toBeGreaterThan(30);
    expect(buried.flat().map(({ object }) => object)).toEqual(
      expect.arrayContaining(['amethyst', 'aquamarine']),
    );
    for (const { x, y, z, object } of buried.flat()) {
      expect(BUILT_IN_OBJECTS[object].glow).toBeGreaterThan(0);
      expect([isRock(x, y - 0.2, z), isRock(x, y + 2, z)]).toEqual([true, false]);
    }
    const isRoofed = ({ x, y, z }: Site) =>
      probe.castRay(createVector(x, y + 2, z), createVector(0, 1, 0), 60) < Infinity;
    expect(buried.flat().filter(isRoofed).length / buried.flat().length).toBeGreaterThan(0.9);
  });

  it('can mostly be walked out of, from their crystals', () => {
    const starts = buried.slice(0, 16).map(([site]) => site);
    expect(starts.filter(leadsOutside).length).toBeGreaterThanOrEqual(10);
  });
});

describe('the landmarks', () => {
  const all = landmarks.within(0, 0, 12_000, 12_000);
  const riseOver = ({ x, z, radius }: (typeof all)[number], from: number, to: number) =>
    field.groundAt(x + radius * from, z) - field.groundAt(x + radius * to, z);
  const SHAPES: Record<string, (landmark: (typeof all)[number]) => boolean> = {
    arch: ({ x, y, z, radius }) =>
      isRock(x, y + radius * 0.78, z) && !isRock(x, y + radius * 0.45, z),
    spire: ({ x, y, z, radius }) => isRock(x, y + radius * 0.8, z),
    island: ({ x, y, z, radius }) => isRock(x, y, z) && !isRock(x, y - radius - 25, z),
    crater: (crater) => riseOver(crater, 0.44, 0) > 30,
    pyramid: (pyramid) => riseOver(pyramid, 0, 1.4) > 30,
    elder: (mound) => riseOver(mound, 0, 2) + riseOver(mound, 0, -2) > 0,
    grotto: ({ x, y, z, radius }) =>
      !isRock(x + radius * 0.25, y + 2, z) && isRock(x + radius * 0.35, y + 20, z),
  };

  it.each(listLandmarkKinds(LAND.recipe).map(({ name }) => name))(
    'of the kind %s stand where they are said to, with something to find there',
    (kind) => {
      const some = all.filter((landmark) => landmark.kind === kind).slice(0, 10);
      expect(some.length).toBeGreaterThan(4);
      expect(some.filter(SHAPES[kind]).length / some.length).toBeGreaterThanOrEqual(0.8);
      const rewarding = some.filter(({ x, z }) =>
        sitesAt(x, z).some(
          (site) => site.x === x && site.z === z && BUILT_IN_OBJECTS[site.object].glow,
        ),
      );
      expect(rewarding.length / some.length).toBeGreaterThanOrEqual(0.8);
    },
  );
});

it('another biome or a landmark is within a minute’s walk of nearly anywhere', () => {
  const metres = 60 * WALK_SPEED;
  const places = DRY_PLACES.slice(0, 600);
  const far = places.filter(({ x, z, biome }) => {
    const turns = Array.from({ length: 12 }, (_, turn) => (turn * Math.PI) / 6);
    const isSame = (turn: number) =>
      field.biomeAt(x + metres * Math.sin(turn), z + metres * Math.cos(turn)) === biome;
    return turns.every(isSame) && landmarks.near(x, z, metres).length === 0;
  });
  expect(far.length / places.length).toBeLessThan(0.06);
});

it.each(['default', 'archipelago', 'canyonlands', 'sky-islands', 'flat'])(
  'the preset %s scatters only built-in objects, and has creatures in every biome',
  async (id) => {
    const { scatter = [], biomes } = await loadPreset(id);
    const objects = scatter.flatMap((rule) => Object.keys(rule.objects));
    expect(objects.filter((object) => !(object in BUILT_IN_OBJECTS))).toEqual([]);
    const species = Object.values(BUILT_IN_SPECIES);
    expect(biomes.filter(({ name }) => !species.some(({ habitat }) => habitat[name]))).toEqual([]);
  },
);
