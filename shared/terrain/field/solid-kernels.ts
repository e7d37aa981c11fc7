// One solid against one grid: its bounds there, and its samples.
import type { Vector } from '../../maths/vector.ts';
import type { Kernels } from './kernels.ts';
import type { Solid } from './scatter.ts';

const HALF_DIAGONAL = Math.sqrt(3) / 2;
/** Covers rounding in a solid's distance, as a share of its reach. */
const SOLID_SLACK = 1e-4;

/** The least and the greatest distance from the solid, in a cube of side `span` from `start` on. */
export function solidDistanceRange(
  { run }: Kernels,
  shape: number,
  { x, y, z, radius, reach, cos, sin }: Solid,
  start: Vector,
  span: number,
): [number, number] {
  const half = span / 2;
  const [dx, dy, dz] = [start.x + half - x, start.y + half - y, start.z + half - z];
  const atCentre = run.solidDistance(shape, radius, cos, sin, dx, dy, dz);
  const change = span * HALF_DIAGONAL + (span + reach) * SOLID_SLACK;
  return [atCentre - change, atCentre + change];
}

/** Adds the solid to the register at `out`, or cuts it out. */
export function joinSolid(
  { run }: Kernels,
  out: number,
  size: number,
  start: Vector & { spacing: number },
  shape: number,
  { x, y, z, radius, reach, cos, sin }: Solid,
  isCut = false,
): void {
  const [dx, dy, dz] = [start.x - x, start.y - y, start.z - z];
  run.addSolid(out, size, start.spacing, reach, shape, radius, cos, sin, dx, dy, dz, Number(isCut));
}
