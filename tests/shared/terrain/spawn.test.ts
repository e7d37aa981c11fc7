import { describe, expect, it } from 'vitest';
import { defaultLand } from '../../../server/default-land.ts';
import { Mode } from '../../../shared/characters/character.ts';
import { setDirection } from '../../../shared/maths/angles.ts';
import { createVector } from '../../../shared/maths/vector.ts';
import { findSpawn } from '../../../shared/terrain/spawn.ts';
import type { Site } from '../../../shared/voxels/scatter/sites.ts';
import { landWith, probeOf } from '../../support/land.ts';
import { sitesIn, tilesAround } from '../../support/scatter.ts';
import { Walker } from '../../support/walker.ts';

describe('the spawn point', () => {
  it.each(Array.from({ length: 16 }, (_, i) => `seed ${i}`))(
    'of %s is dry and open, with a view and 30 m to walk',
    (seed) => {
      const land = defaultLand(seed);
      const spawn = findSpawn(land);
      const probe = probeOf(land);
      const eye = createVector(spawn.x, spawn.y + 1.5, spawn.z);
      expect(probe.castRay(eye, createVector(0, 1, 0), 50)).toBe(Infinity);
      expect(probe.castRay(eye, setDirection(createVector(), spawn.yaw, 8), 200)).toBe(Infinity);

      const walker = new Walker(probe, spawn).run(5, { forward: 0 });
      const path = walker.run(185, { yaw: spawn.yaw }).path.slice(5);
      expect(path.every(({ mode, y }) => mode === Mode.grounded && y > land.recipe.seaLevel)).toBe(
        true,
      );
      expect(
        Math.hypot(walker.character.x - spawn.x, walker.character.z - spawn.z),
      ).toBeGreaterThan(30);

      const sites = sitesIn(land, tilesAround(spawn.x, spawn.z, 6));
      const isInTheWay = (site: Site) =>
        path.some(({ x, z }) => Math.hypot(x - site.x, z - site.z) < site.footprint + 2);
      expect(sites.filter(isInTheWay)).toEqual([]);
      expect(sites.length).toBeGreaterThan(0);
    },
  );

  it('is on the sea in a world with no land', () => {
    expect(findSpawn(landWith({ density: 'y' }, 'ocean', 50))).toMatchObject({ y: 50 });
  });
});
