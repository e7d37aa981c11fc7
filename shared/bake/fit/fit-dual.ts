// Fits the rigid bones, blended as dual quaternions, that take one pose to another.
import { Matrix } from 'ml-matrix';
import { vec3d } from 'wgpu-matrix';
import type { Influences } from '../bake.ts';
import { factorWithRidge, spaceOf, sumAlone, sumMoments, sumPulls } from './normal-equations.ts';

/**
 * A rigid motion satisfies `way = turn × middle + shift`, where `middle` is halfway along the way. So each axis of the
 * way is a sum of terms: one of the three turns and three shifts, times one of x, y, z and 1, and a sign.
 */
const TERMS = [0, 1, 2].map((axis) => {
  const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
  return [
    { unknown: next, factor: last, sign: 1 },
    { unknown: last, factor: next, sign: -1 },
    { unknown: 3 + axis, factor: 3, sign: 1 },
  ];
});

/**
 * How much it counts that each bone should move its points well by itself. Without that, bones whose weights
 * are alike would take large opposite turns, which cancel in this linear model and not in a real blend.
 */
const SELF_RELIANCE = 0.01;

function addSelfReliance(moments: Matrix, pulls: Matrix): void {
  for (let row = 0; row < moments.rows; row++) {
    const [bone, i] = [row >> 2, row % 4];
    for (let j = 0; j < 4; j++)
      moments.set(
        row,
        bone * 4 + j,
        moments.get(row, bone * 4 + j) + SELF_RELIANCE * sumAlone(moments, bone, i, j),
      );
  }
  pulls.mul(1 + SELF_RELIANCE);
}

/** Restricts the affine problem to six unknowns for each bone. */
function solveRigid(moments: Matrix, pulls: Matrix): number[] {
  addSelfReliance(moments, pulls);
  const bones = moments.rows / 4;
  const [system, right] = [new Matrix(bones * 6, bones * 6), new Matrix(bones * 6, 1)];
  TERMS.forEach((terms, axis) => {
    for (const own of terms) {
      for (let bone = 0; bone < bones; bone++) {
        const [row, source] = [bone * 6 + own.unknown, bone * 4 + own.factor];
        right.set(row, 0, right.get(row, 0) + own.sign * pulls.get(source, axis));
        for (const { unknown, factor, sign } of terms) {
          for (let other = 0; other < bones; other++) {
            const column = other * 6 + unknown;
            system.set(
              row,
              column,
              system.get(row, column) + own.sign * sign * moments.get(source, other * 4 + factor),
            );
          }
        }
      }
    }
  });
  return factorWithRidge(system).solve(right).getColumn(0);
}

/** Exact for one bone, and for blends while steps are small. A half turn in one frame is beyond it. */
export function fitDual(
  influences: Influences,
  from: Float32Array,
  to: Float32Array,
): Float32Array {
  const middles = from.map((value, at) => (value + to[at]) / 2);
  const space = spaceOf(from);
  const unknowns = solveRigid(
    sumMoments(influences, middles, space),
    sumPulls(influences, middles, space, from, to),
  );
  const step = new Float32Array(influences.boneCount * 8);
  for (let bone = 0; bone < influences.boneCount; bone++) {
    const halves = unknowns.slice(bone * 6, bone * 6 + 6).map((value) => value / 2);
    const turn = halves.slice(0, 3);
    const shift = vec3d.addScaled(vec3d.cross(space.centre, turn), halves.slice(3), space.radius);
    const length = Math.hypot(...turn, 1);
    step.set(
      [...turn, 1, ...shift, -vec3d.dot(turn, shift)].map((value) => value / length),
      bone * 8,
    );
  }
  return step;
}
