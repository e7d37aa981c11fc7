// Finds the top of the land at a place.
import { createVector } from '../maths/vector.ts';
import { HEIGHT_LIMIT_METRES } from './lattice.ts';
import type { Probe } from './probe.ts';

const DOWN = createVector(0, -1, 0);

/** The top of the land within `range` metres above or below `near`, if there is one. */
export function surfaceHeight(
  probe: Probe,
  x: number,
  z: number,
  near: number,
  range: number,
): number | undefined {
  const drop = probe.castRay(createVector(x, near + range, z), DOWN, 2 * range);
  return drop > 0 && drop < Infinity ? near + range - drop : undefined;
}

/** A height at which to stand at (x, z): on top of the land, or on the sea above it. */
export function standingHeight(probe: Probe, x: number, z: number): number {
  const { field, land } = probe.terrain;
  const ground = field.groundAt(x, z);
  const top =
    surfaceHeight(probe, x, z, ground, 100) ??
    surfaceHeight(probe, x, z, 0, HEIGHT_LIMIT_METRES / 2);
  return Math.max(top ?? ground, land.recipe.seaLevel);
}
