import { describe, expect, it } from 'vitest';
import { BUILT_IN_OBJECTS } from '../../../assets/built-in-objects.ts';
import { defaultLand } from '../../../server/default-land.ts';
import { cosDegrees, sinDegrees } from '../../../shared/maths/angles.ts';
import { isUpright } from '../../../shared/maths/rotation.ts';
import { compileLand } from '../../../shared/terrain/field/compile.ts';
import type { Land, Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import { SITE_VARIANTS, TILE_METRES, type Site } from '../../../shared/voxels/scatter/sites.ts';
import { FAR, PLAIN, landWith, probeOf } from '../../support/land.ts';
import { scatterOn, sitesIn, sitesOf, tilesAround } from '../../support/scatter.ts';

const LAND = defaultLand('meadow');
const TREES = { name: 'trees', objects: { oak: 1 }, cell: 8, chance: 1 };
const HILLS = {
  ground: { op: 'multiply', of: [{ op: 'noise', wavelength: 128 }, 40] },
  density: { op: 'subtract', of: ['y', 'ground'] },
} satisfies Recipe['fields'];

function plant(land: Land, ...rules: object[]) {
  return sitesIn(scatterOn(land, ...rules), tilesAround(0, 0, 8));
}

function gapBetween(a: Site, b: Site) {
  return Math.hypot(a.x - b.x, a.z - b.z);
}

describe.each([0, FAR])('the default scatter, %i m out', (metres) => {
  const tiles = tilesAround(metres, -metres, 20, 9);
  const all = sitesIn(LAND, tiles);

  it('is the same whatever was asked before, and can be found by id', () => {
    expect(all.length).toBeGreaterThan(300);
    expect(new Set(all.map(({ id }) => id)).size).toBe(all.length);
    const backward = sitesOf(LAND);
    for (const site of all.toReversed()) expect(backward.find(site.id)).toEqual(site);
  });

  it('stands upright in its tiles, on the ground, with no footing in the air', () => {
    const probe = probeOf(LAND);
    const hanging = all.filter(({ id, x, y, z, rotation, variant, footprint, object, scale }) => {
      expect(id.split(':', 2).map(Number)).toEqual(
        [x, z].map((at) => Math.floor(at / TILE_METRES)),
      );
      expect(isUpright(rotation) && variant < SITE_VARIANTS).toBe(true);
      expect(probe.densityAt(x, y - 0.15, z), id).toBeLessThan(0);
      expect(probe.densityAt(x, y + 0.15 + footprint * 0.75, z), id).toBeGreaterThan(0);
      const floor = y - BUILT_IN_OBJECTS[object].footingMetres * scale;
      return [20, 110, 200, 290].some(
        (turn) =>
          probe.densityAt(
            x + footprint * sinDegrees(turn),
            floor,
            z + footprint * cosDegrees(turn),
          ) > 0,
      );
    });
    expect(hanging).toEqual([]);
  });

  it('is seen from afar as a part of what is there close up', () => {
    const sites = sitesOf(LAND);
    for (const sight of [0.5, 2, 7]) {
      const seen = tiles.flatMap(([x, z]) => sites.withSight(x, z, sight));
      expect(seen.length).toBeGreaterThan(5);
      expect(seen).toEqual(all.filter((site) => site.sight >= sight));
    }
  });
});

describe('a scatter rule', () => {
  it('leaves the land’s own steps as they were, and without one there are no objects', () => {
    const bare = { ...LAND, recipe: { ...LAND.recipe, scatter: undefined } };
    expect(compileLand(LAND).steps).toEqual(compileLand(bare).steps);
    expect(sitesIn(bare, tilesAround(0, 0, 8, 9))).toEqual([]);
  });

  it('keeps to its chance, weights and scale, and keeps its sites apart', () => {
    const full = plant(PLAIN, { ...TREES, objects: { oak: 3, pine: 1, palm: -1 }, scale: [1, 2] });
    const shareOf = (test: (site: Site) => boolean) => full.filter(test).length / full.length;
    expect(full.length).toBeGreaterThan(0.7 * 32 * 32);
    expect(shareOf(({ object }) => object === 'pine')).toBeCloseTo(0.25, 1);
    expect(shareOf(({ object }) => object === 'palm')).toBe(0);
    expect(shareOf(({ scale }) => scale >= 1 && scale <= 2)).toBe(1);
    expect(shareOf((a) => full.some((b) => a !== b && gapBetween(a, b) < 4))).toBe(0);
    expect(plant(PLAIN, { ...TREES, chance: 0.3 }).length / full.length).toBeCloseTo(0.3, 1);
  });

  it('keeps to its slope, its height above the sea, and where its chance is', () => {
    const land = landWith(HILLS, 'hills', -5);
    const probe = probeOf(land);
    const sloping = plant(land, { ...TREES, slope: [10, 20], height: [2, 20], footprint: 0 });
    expect(sloping.length).toBeGreaterThan(30);
    for (const { x, y, z } of sloping) {
      probe.clearanceAt(x, y + 1, z);
      expect(Math.abs((Math.acos(probe.normal.y) * 180) / Math.PI - 15)).toBeLessThan(6.5);
      expect(y >= -3 && y <= 15).toBe(true);
    }
    const chance = {
      op: 'curve',
      of: 'ground',
      points: [
        [5, 0],
        [6, 1],
      ],
    };
    const high = plant(land, { ...TREES, chance, footprint: 0 });
    expect(Math.min(...high.map(({ y }) => y))).toBeCloseTo(5.5, -0.2);
  });

  it('keeps out of an earlier one’s clearings, across the borders of tiles', () => {
    const towers = { name: 'towers', objects: { tower: 1 }, cell: 50, chance: 1, clearing: 14 };
    const sites = plant(PLAIN, towers, TREES);
    const [ruins, trees] = ['tower', 'oak'].map((id) =>
      sites.filter(({ object }) => object === id),
    );
    const gaps = ruins.flatMap((ruin) => trees.map((tree) => gapBetween(ruin, tree)));
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(14);
    expect(Math.min(...gaps)).toBeLessThan(15);
  });

  it('plants floating islands and the land under them, and no cave’s mouth', () => {
    const scatter = { op: 'scatter', chance: 1, margin: 4, on: 0 } as const;
    const land = landWith({
      ground: 0,
      islands: { ...scatter, shape: 'island', cell: 128, radius: [50, 60], lift: [100, 100] },
      pits: { ...scatter, shape: 'ball', cell: 32, radius: [10, 10], lift: [0, 0] },
      uncut: { op: 'min', of: ['y', 'islands'] },
      density: { op: 'max', of: ['uncut', { op: 'subtract', of: [0, 'pits'] }] },
    });
    const probe = probeOf(land);
    const sites = plant(land, TREES);
    const aloft = sites.filter(({ y }) => y > 100);
    expect(aloft.length).toBeGreaterThan(50);
    expect(
      aloft.some((top) => sites.some((site) => site.y < 1 && gapBetween(site, top) === 0)),
    ).toBe(true);
    expect(sites.filter(({ x, y, z }) => probe.densityAt(x, y - 0.2, z) > 0)).toEqual([]);
  });

  it('finds a surface that is far from 0 in a recipe with no `ground`', () => {
    const sites = plant(landWith({ density: { op: 'subtract', of: ['y', 2500.25] } }), TREES);
    expect(new Set(sites.map(({ y }) => y))).toEqual(new Set([2500.25]));
  });

  it.each([
    [{ objects: {} }, 'scatter.0.objects: must name from 1 to 16 objects'],
    [{ objects: { 'old oak': 1 } }, 'scatter.0.objects.old oak: must be up to 40 letters'],
    [{ objects: { oak: 'y' } }, 'scatter.0.objects.oak: must be flat'],
    [{ chance: 'woods' }, 'scatter.0.chance: there is no field named "woods"'],
    [{ chance: { op: 'add', of: Array(1600).fill(0) } }, 'scatter: too costly'],
    [{ cell: 1 }, 'scatter.0.cell: '],
    [{ slope: [30, 10] }, 'scatter.0.slope: must run from low to high'],
    [{ clearing: 9 }, 'scatter.0.clearing: must not be larger than the cell'],
    [{ density: 1 }, 'scatter.0: Unrecognized key: "density"'],
    [{ name: 'second' }, 'scatter.1.name: an earlier rule is also named "second"'],
    [{ cell: 2 }, 'scatter.1.cell: too costly'],
  ])('names what is wrong with it (%#)', (changes, message) => {
    const second = { ...TREES, name: 'second', cell: 4 };
    expect(() => compileLand(scatterOn(PLAIN, { ...TREES, ...changes }, second))).toThrow(message);
  });
});

it('no site is found by an id that is not exactly its own', () => {
  const sites = sitesOf(scatterOn(PLAIN, TREES));
  const [{ id }] = sites.inTile(0, 0);
  const others = [
    `-${id}`,
    `0${id}`,
    `${id} `,
    `${id}:0`,
    '',
    '0:0',
    '0:0:99999',
    '99999999:0:0',
    '1e3:0:0',
  ];
  expect(sites.find(id)).toBe(sites.inTile(0, 0)[0]);
  expect(others.filter((text) => sites.find(text))).toEqual([]);
});
