// The flat fields of the `near` operation, from which a recipe shapes the land around a scatter's solids.
import { lengthOf } from '../../maths/vector.ts';
import type { GridLayout } from '../lattice.ts';
import type { NearExpression } from '../recipe/expression.ts';
import type { Solid } from './scatter.ts';

/** The value, in radii, where no solid is in reach. */
export const FAR_RADII = 8;

type Measure = (along: number, across: number) => number;

/** Each takes an offset along the solid's own axes. */
const MEASURES: Record<NonNullable<NearExpression['measure']>, Measure> = {
  round: (along, across) => lengthOf(along, 0, across),
  square: (along, across) => Math.max(Math.abs(along), Math.abs(across)),
  line: (_along, across) => Math.abs(across),
};

/** Fills one layer of a grid, whose first sample is at `start`. */
export function fillNearness(
  out: Float32Array,
  { size, row }: GridLayout,
  start: { x: number; z: number; spacing: number },
  solids: readonly Solid[],
  measure: keyof typeof MEASURES,
): void {
  out.fill(FAR_RADII);
  const metresTo = MEASURES[measure];
  for (const { x, z, radius, reach, cos, sin } of solids) {
    for (let line = 0; line < size; line++) {
      const dz = start.z + line * start.spacing - z;
      if (Math.abs(dz) > reach) continue;
      for (let column = 0; column < size; column++) {
        const dx = start.x + column * start.spacing - x;
        if (Math.abs(dx) > reach) continue;
        const radii = metresTo(dx * cos + dz * sin, dz * cos - dx * sin) / radius;
        out[line * row + column] = Math.min(out[line * row + column], radii);
      }
    }
  }
}
