// Asks Rapier about a hull, in the hull's own cells. One collider thus serves every instance, however
// far out in the world, and as nothing is ever stepped, no answer depends on what was asked before.
import type RAPIER from '@dimforge/rapier3d-compat';
import { createVector, type Vector } from '../maths/vector.ts';
import type { Hull } from '../voxels/shapes/hull.ts';
import { bottomOf, runAt, topOf } from '../voxels/solid.ts';
import { describeVoxels } from './hull-shapes.ts';
import { rapier } from './rapier.ts';

const KEPT_COLLIDERS = 256;

let holder: RAPIER.World | undefined;
/** By the hull's key, the oldest first. */
const colliders = new Map<string, RAPIER.Collider>();

function colliderOf(hull: Hull): RAPIER.Collider {
  const known = colliders.get(hull.key);
  if (known) return known;
  holder ??= new (rapier().World)(createVector());
  for (const [key, collider] of colliders) {
    if (colliders.size < KEPT_COLLIDERS) break;
    holder.removeCollider(collider, false);
    colliders.delete(key);
  }
  const collider = holder.createCollider(describeVoxels(hull, 1));
  colliders.set(hull.key, collider);
  return collider;
}

export function isInHull({ cells }: Hull, { x, y, z }: Vector): boolean {
  return runAt(cells, Math.floor(x), Math.floor(y), Math.floor(z)) >= 0;
}

/** Whether any cell is within a cube around a point. Far cheaper than Rapier, which it spares most questions. */
export function hasCellsAround({ cells }: Hull, { x, y, z }: Vector, reach: number): boolean {
  const { size, starts, runs } = cells;
  if (y + reach < 0 || y - reach > size[1]) return false;
  const firstX = Math.max(0, Math.floor(x - reach));
  const endX = Math.min(size[0], Math.floor(x + reach) + 1);
  if (firstX >= endX) return false;
  for (let row = Math.max(0, Math.floor(z - reach)); row <= z + reach && row < size[2]; row++) {
    for (let at = starts[row * size[0] + firstX]; at < starts[row * size[0] + endX]; at++)
      if (bottomOf(runs[at]) <= y + reach && topOf(runs[at]) >= y - reach) return true;
  }
  return false;
}

/** For a point outside the hull. It may give nothing if the hull is farther than `reach`. */
export function nearestOnHull(hull: Hull, point: Vector, reach: number): Vector | undefined {
  if (!hasCellsAround(hull, point, reach)) return undefined;
  return colliderOf(hull).projectPoint(point, true)?.point;
}

/** Cells along a unit direction to the hull: 0 from inside it, and Infinity if it is not in range. */
export function castAtHull(hull: Hull, from: Vector, direction: Vector, range: number): number {
  if (isInHull(hull, from)) return 0;
  if (!hasCellsAround(hull, from, range)) return Infinity;
  const cells = colliderOf(hull).castRay(new (rapier().Ray)(from, direction), range, true);
  return cells < 0 ? Infinity : cells;
}
