import { describe, expect, it } from 'vitest';
import { BUILT_IN_OBJECTS } from '../../../assets/built-in-objects.ts';
import { createLibrary } from '../../../shared/library/library.ts';
import { createVector, distance } from '../../../shared/maths/vector.ts';
import { Forest } from '../../../shared/view/forest/forest.ts';
import { findPatch } from '../../../shared/view/forest/patches.ts';
import { EXACT_METRES, limitMetres, thinnedScale } from '../../../shared/view/forest/thinning.ts';
import type { VoxelInstance } from '../../../shared/view/scene.ts';
import { createCarving } from '../../../shared/voxels/shapes/carving.ts';
import { createHull } from '../../../shared/voxels/shapes/hull.ts';
import type { Model } from '../../../shared/voxels/shapes/model.ts';
import { OnDemand } from '../../../shared/voxels/shapes/on-demand.ts';
import { keyOf, wholeShape, type Shape } from '../../../shared/voxels/shapes/shape.ts';
import { createShell, type Shell } from '../../../shared/voxels/shell.ts';
import { createSolid } from '../../../shared/voxels/solid.ts';
import { FAR, PLAIN } from '../../support/land.ts';
import { scatterOn, sitesIn, sitesOf, tilesAround } from '../../support/scatter.ts';
import { objectOf } from '../../support/voxels.ts';

const { oak, pine } = BUILT_IN_OBJECTS;
const LAND = scatterOn(PLAIN, {
  name: 'trees',
  objects: { oak: 1, pine: 1 },
  cell: 16,
  chance: 1,
  prominence: 0.5,
});
const CUBE = createCarving(objectOf(createSolid([2, 2, 2], () => 1)), 0);

/** A forest whose every model is a cube, and which remembers the shapes that they stand for. */
function startForest(x = 0) {
  const sites = sitesOf(LAND);
  const forest = new Forest(LAND.recipe, (patches) =>
    Promise.resolve(patches.map((patch) => findPatch(sites, patch))),
  );
  const grown = new Map<Shell, Shape>();
  const models = new OnDemand<Model>({
    make(shape) {
      const [key, shell] = [keyOf(shape), createShell(CUBE)];
      grown.set(shell, shape);
      return Promise.resolve({ ...CUBE, key, shells: [shell], hull: createHull(key, CUBE) });
    },
    onFailure: () => undefined,
  });
  const view = {
    eye: createVector(x, 2, 0),
    nowMs: 0,
    thinningMetres: EXACT_METRES,
    library: { ...createLibrary(), objects: { oak, pine } as Record<string, typeof oak> },
    models,
    clearedSites: new Set<string>(),
  };
  const settle = async () => {
    do {
      view.nowMs += 100;
      forest.update(view);
      models.update(view.nowMs);
      await Promise.resolve();
    } while (forest.pending > 0);
    return forest.groups.flat();
  };
  return { forest, view, grown, settle };
}

const placeOf = ({ x, z }: { x: number; z: number }) => `${x},${z}`;
const placesOf = (instances: VoxelInstance[]) => instances.map(({ position }) => placeOf(position));

describe('a forest', () => {
  it.each([0, FAR])(
    'holds every site that can be seen, wherever the eye goes from %i m',
    async (x) => {
      const { view, settle } = startForest(x);
      for (const step of [0, 15, 70, 300, -5000]) {
        view.eye.x += step;
        const held = placesOf(await settle());
        const sites = sitesIn(LAND, tilesAround(view.eye.x, 0, 26));
        const seen = sites.filter(
          (site) => distance(site, view.eye) < limitMetres(site.sight, view.thinningMetres),
        );
        expect(seen.length).toBeGreaterThan(60);
        expect(held).toEqual(expect.arrayContaining(seen.map(placeOf)));
        expect(new Set(held).size).toBe(held.length);
        expect(held.length).toBeLessThan(sites.length * 0.75);
      }
    },
  );

  it('gives near sites their own variants, at their own size', async () => {
    const { view, grown, settle } = startForest();
    const instances = new Map((await settle()).map((item) => [placeOf(item.position), item]));
    const near = sitesIn(LAND, tilesAround(0, 0, 4)).filter(
      (site) => distance(site, view.eye) <= EXACT_METRES,
    );
    expect(near.length).toBeGreaterThan(20);
    for (const site of near) {
      const { shell, thinning } = instances.get(placeOf(site)) as Required<VoxelInstance>;
      expect(grown.get(shell)).toEqual(wholeShape(view.library.objects[site.object], site.variant));
      expect(thinnedScale(EXACT_METRES, thinning.fromMetres, thinning.untilMetres)).toBe(1);
    }
  });

  it('leaves out a cleared site at once, and changes only its group', async () => {
    const { forest, view, settle } = startForest();
    const before = await settle();
    const groups = forest.groups;
    const [site] = sitesOf(LAND).inTile(-1, -1);
    view.clearedSites = new Set([site.id]);
    forest.update(view);
    const after = new Set(forest.groups.flat());
    expect(placesOf(before.filter((item) => !after.has(item)))).toEqual([placeOf(site)]);
    expect(forest.groups.filter((group) => !groups.includes(group))).toHaveLength(1);
    view.clearedSites = new Set();
    expect(await settle()).toEqual(before);
  });

  it('follows a generator that changes, and draws nothing for one that is deleted', async () => {
    const { view, grown, settle } = startForest();
    const before = await settle();
    const taller = { ...oak, seed: 77 };
    view.library = { ...view.library, objects: { oak: taller } };
    const after = await settle();
    expect(new Set(after.map(({ shell }) => grown.get(shell)?.source))).toEqual(new Set([taller]));
    expect(placesOf(after)).toEqual(
      placesOf(before.filter(({ shell }) => grown.get(shell)?.source === oak)),
    );
  });
});

it('a thinned tree changes size smoothly, and has shrunk away by its limit', () => {
  const scales = Array.from({ length: 401 }, (_, metres) => thinnedScale(metres, 100, 400));
  expect(Math.max(...scales.slice(1).map((scale, i) => Math.abs(scale - scales[i])))).toBeLessThan(
    0.03,
  );
  expect([scales[0], scales[100], scales[400]]).toEqual([1, 1, 0]);
  expect(scales[300]).toBeGreaterThan(1.3);
});
