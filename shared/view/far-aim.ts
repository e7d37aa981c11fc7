// Finds the land or the sea that a line of sight meets, far beyond the reach of tools.
import { addScaled, createVector, type Vector } from '../maths/vector.ts';
import type { Probe } from '../terrain/probe.ts';

const SIGHT_METRES = 6000;
/** Steps grow with distance, so that only what looks thinner than about a degree can be missed. */
const STEP_SHARE = 0.02;
const LEAST_STEP_METRES = 0.25;

export function findSighted(probe: Probe, eye: Vector, direction: Vector): Vector | undefined {
  const toSea = (probe.terrain.land.recipe.seaLevel - eye.y) / direction.y;
  const limit = direction.y < 0 && toSea > 0 ? Math.min(toSea, SIGHT_METRES) : SIGHT_METRES;
  const point = createVector();
  for (let range = 0; range < limit;) {
    const step = Math.max(LEAST_STEP_METRES, range * STEP_SHARE);
    const { x, y, z } = addScaled(point, eye, direction, range + step);
    if (probe.densityAt(x, y, z) < 0) {
      const rest = probe.castRay(addScaled(point, eye, direction, range), direction, step);
      return addScaled(point, point, direction, Math.min(rest, step));
    }
    range += step;
  }
  return limit < SIGHT_METRES ? addScaled(point, eye, direction, limit) : undefined;
}
