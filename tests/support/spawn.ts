// What a spawn point must be like.
import { expect } from 'vitest';
import { Mode } from '../../shared/characters/character.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { createVector } from '../../shared/maths/vector.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { findSpawn } from '../../shared/terrain/spawn.ts';
import type { Site } from '../../shared/voxels/scatter/sites.ts';
import { probeOf } from './land.ts';
import { sitesIn, tilesAround } from './scatter.ts';
import { Walker } from './walker.ts';

/** Dry and open, with a view, and 30 m to walk with no object in the way. */
export function expectSafeSpawn(land: Land) {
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
  expect(Math.hypot(walker.character.x - spawn.x, walker.character.z - spawn.z)).toBeGreaterThan(
    30,
  );

  const sites = sitesIn(land, tilesAround(spawn.x, spawn.z, 6));
  const isInTheWay = (site: Site) =>
    path.some(({ x, z }) => Math.hypot(x - site.x, z - site.z) < site.footprint + 2);
  expect(sites.filter(isInTheWay)).toEqual([]);
  return { spawn, sites };
}
