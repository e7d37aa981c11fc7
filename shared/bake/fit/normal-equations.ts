// The least-squares problem of one frame's bones, given the weights. It is set up within the unit ball, so that
// its conditioning does not depend on where the mesh is or how large.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { BONES_PER_POINT, type Influences } from '../bake.ts';
import { ballAround, type Ball } from '../error.ts';

/** Of the mean of the diagonal. Flat parts and bones with no points would leave the system singular without it. */
const RIDGE = 1e-6;
/** For each pair of the coordinates x, y, z and 1, where their product is among the ten. */
const PRODUCT_PLACES = [0, 1, 2, 3, 1, 4, 5, 6, 2, 5, 7, 8, 3, 6, 8, 9];

/** A pose that has shrunk to nothing still needs a scale. */
export function spaceOf(pose: Float32Array): Ball {
  const { centre, radius } = ballAround(pose);
  return { centre, radius: radius || 1 };
}

/** Sums over the points of two bones' weights times two of x, y, z and 1. Each bone has four rows and columns. */
export function sumMoments(
  { boneCount, bones, weights }: Influences,
  pose: Float32Array,
  { centre, radius }: Ball,
): Matrix {
  const sums = new Float64Array(boneCount * boneCount * 10);
  for (let at = 0, first = 0; at < pose.length; at += 3, first += BONES_PER_POINT) {
    const x = (pose[at] - centre[0]) / radius;
    const y = (pose[at + 1] - centre[1]) / radius;
    const z = (pose[at + 2] - centre[2]) / radius;
    for (let a = first; a < first + BONES_PER_POINT; a++) {
      for (let b = a; b < first + BONES_PER_POINT; b++) {
        // Each pair is summed one way round only, and added to its mirror image below.
        const both = weights[a] * weights[b] * (a === b ? 0.5 : 1);
        if (both === 0) continue;
        const to = (bones[a] * boneCount + bones[b]) * 10;
        const byX = both * x;
        const byY = both * y;
        const byZ = both * z;
        sums[to] += byX * x;
        sums[to + 1] += byX * y;
        sums[to + 2] += byX * z;
        sums[to + 3] += byX;
        sums[to + 4] += byY * y;
        sums[to + 5] += byY * z;
        sums[to + 6] += byY;
        sums[to + 7] += byZ * z;
        sums[to + 8] += byZ;
        sums[to + 9] += both;
      }
    }
  }
  const moments = new Matrix(boneCount * 4, boneCount * 4);
  for (let row = 0; row < moments.rows; row++) {
    for (let column = 0; column < moments.columns; column++) {
      const place = PRODUCT_PLACES[(row % 4) * 4 + (column % 4)];
      const oneWay = sums[((row >> 2) * boneCount + (column >> 2)) * 10 + place];
      moments.set(
        row,
        column,
        oneWay + sums[((column >> 2) * boneCount + (row >> 2)) * 10 + place],
      );
    }
  }
  return moments;
}

/** The sum of one bone's weight times coordinates i and j. A point's weights sum to 1, so those of the second bone drop out. */
export function sumAlone(moments: Matrix, bone: number, i: number, j: number): number {
  let sum = 0;
  for (let column = j; column < moments.columns; column += 4)
    sum += moments.get(bone * 4 + i, column);
  return sum;
}

/** The sums of a bone's weight, one of x, y, z and 1, and each coordinate of the way from `from` to `to`. */
export function sumPulls(
  { boneCount, bones, weights }: Influences,
  pose: Float32Array,
  { centre, radius }: Ball,
  from: Float32Array,
  to: Float32Array,
): Matrix {
  const sums = new Float64Array(boneCount * 12);
  for (let at = 0, first = 0; at < pose.length; at += 3, first += BONES_PER_POINT) {
    const x = (pose[at] - centre[0]) / radius;
    const y = (pose[at + 1] - centre[1]) / radius;
    const z = (pose[at + 2] - centre[2]) / radius;
    for (let axis = 0; axis < 3; axis++) {
      const way = (to[at + axis] - from[at + axis]) / radius;
      for (let slot = first; slot < first + BONES_PER_POINT; slot++) {
        const pull = weights[slot] * way;
        const place = bones[slot] * 12 + axis;
        sums[place] += pull * x;
        sums[place + 3] += pull * y;
        sums[place + 6] += pull * z;
        sums[place + 9] += pull;
      }
    }
  }
  return Matrix.from1DArray(boneCount * 4, 3, sums);
}

/** Adds the ridge to the system, in place, and factors it. */
export function factorWithRidge(system: Matrix): CholeskyDecomposition {
  const ridge = (RIDGE * system.trace()) / system.rows;
  for (let i = 0; i < system.rows; i++) system.set(i, i, system.get(i, i) + ridge);
  return new CholeskyDecomposition(system);
}
