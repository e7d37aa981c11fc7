// Takes the stairs out of heights that were rounded. A rounded height only says that the truth is within
// half a level of it, so the map is blurred, ever less widely, and put back within those limits each time.
import { clamp } from '../../maths/scalar.ts';
import type { Plane } from './pictures.ts';

const RADII = [32, 16, 8, 4, 2, 1, 1];

/** Blurs along rows with a box, and writes the result transposed. Twice blurs both ways. */
function blurAndTurn(from: Float32Array, to: Float32Array, width: number, radius: number): void {
  const height = from.length / width;
  const sums = new Float64Array(width + 1);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) sums[x + 1] = sums[x] + from[y * width + x];
    for (let x = 0; x < width; x++) {
      // A box that narrows toward the edges keeps a slope as it is there.
      const reach = Math.min(radius, x, width - 1 - x);
      to[x * height + y] = (sums[x + reach + 1] - sums[x - reach]) / (2 * reach + 1);
    }
  }
}

/** `level` is the gap between the values that the heights were rounded to. */
export function unterrace({ width, height, values }: Plane, level: number): Plane {
  const smooth = values.slice();
  const turned = values.slice();
  for (const radius of RADII) {
    blurAndTurn(smooth, turned, width, radius);
    blurAndTurn(turned, smooth, height, radius);
    for (let at = 0; at < values.length; at++)
      smooth[at] = clamp(smooth[at], values[at] - level / 2, values[at] + level / 2);
  }
  return { width, height, values: smooth };
}
