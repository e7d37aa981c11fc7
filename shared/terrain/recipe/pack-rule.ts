// A rule that places a material, as the numbers that a renderer compares.
import { cosDegrees } from '../../maths/angles.ts';
import type { Recipe } from './recipe.ts';

export const NO_LIMIT = 1e6;

/**
 * The limits of slope, height and depth, then the raggedness and the material's number. Slopes are
 * compared by their cosines. A limit at the very end of its range is none, and must not blur.
 */
export function packRule(
  { material, slope: [gentlest, steepest], height, depth, ragged }: Recipe['rules'][number],
  { materials }: Recipe,
): number[] {
  const slope = [
    steepest < 180 ? cosDegrees(steepest) : -NO_LIMIT,
    gentlest > 0 ? cosDegrees(gentlest) : NO_LIMIT,
  ];
  const index = materials.findIndex(({ name }) => name === material);
  return [...slope, ...height, depth[0] > 0 ? depth[0] : -NO_LIMIT, depth[1], ragged, index];
}
