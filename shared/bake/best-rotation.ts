// The rotation that best takes one set of points to another, after Berthold Horn, "Closed-form Solution of
// Absolute Orientation Using Unit Quaternions".
import { EigenvalueDecomposition } from 'ml-matrix';

/** Where the points leave a turn open, as a line's do, this pull toward the preferred rotation settles it. */
const PREFERENCE = 1e-7;

/**
 * `products[i][j]` sums coordinate i before times coordinate j after, both measured from their means.
 * The result is a quaternion on the same side as `preferred`.
 */
export function findBestRotation(
  products: readonly number[][],
  preferred = [0, 0, 0, 1],
): number[] {
  const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = products;
  const pull = PREFERENCE * Math.hypot(...products.flat());
  if (pull === 0) return preferred;
  const form = [
    [xx - yy - zz, xy + yx, zx + xz, yz - zy],
    [xy + yx, yy - xx - zz, yz + zy, zx - xz],
    [zx + xz, yz + zy, zz - xx - yy, xy - yx],
    [yz - zy, zx - xz, xy - yx, xx + yy + zz],
  ].map((row, i) => row.map((value, j) => value + pull * (preferred[i] * preferred[j])));
  // The eigenvalues come in ascending order.
  const best = new EigenvalueDecomposition(form, {
    assumeSymmetric: true,
  }).eigenvectorMatrix.getColumn(3);
  const agreement = best.reduce((sum, value, i) => sum + value * preferred[i], 0);
  return agreement < 0 ? best.map((value) => -value) : best;
}
