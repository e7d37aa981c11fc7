// Fits the affine bones that take one pose to another.
//
// Where a bone's points lie nearly in a plane or on a line, least squares would give it a huge stretch across
// them to gain very little. Later steps multiply by that, and so blow up rounding errors and edits. So each bone
// starts from its best rigid motion, and is damped toward it.
import { Matrix } from 'ml-matrix';
import { mat3d } from 'wgpu-matrix';
import { findBestRotation } from '../best-rotation.ts';
import type { Ball } from '../error.ts';
import { applyBones, type Rig } from '../play.ts';
import { factorWithRidge, spaceOf, sumAlone, sumMoments, sumPulls } from './normal-equations.ts';

/** As a share of the spread of a bone's points. */
const DAMPING = 0.04;
/** A bone that has only a point or two is damped as if they spread over this share of the mesh's radius. */
const LEAST_SPREAD = 0.03;

const AXES = [0, 1, 2];
const UNMOVED = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

/** The points that follow a bone, each counted by its weight. */
interface Followers {
  mass: number;
  centroid: number[];
  /** Sums of products of coordinates, from the centroid. */
  spread: number[][];
}

function describeFollowers(moments: Matrix, bone: number): Followers {
  const sumOf = (i: number, j: number): number => sumAlone(moments, bone, i, j);
  const mass = sumOf(3, 3) || 1;
  const centroid = AXES.map((i) => sumOf(i, 3) / mass);
  return {
    mass,
    centroid,
    spread: AXES.map((i) => AXES.map((j) => sumOf(i, j) - mass * centroid[i] * centroid[j])),
  };
}

/** The bone's four rows of changes from no motion. */
function fitRigidly(
  { mass, centroid, spread }: Followers,
  pulls: Matrix,
  bone: number,
): number[][] {
  const pull = (i: number, axis: number): number => pulls.get(bone * 4 + i, axis);
  const products = AXES.map((i) =>
    AXES.map((j) => spread[i][j] + pull(i, j) - centroid[i] * pull(3, j)),
  );
  const rotation = mat3d.fromQuat(findBestRotation(products));
  const rows = AXES.map((i) => AXES.map((axis) => rotation[i * 4 + axis] - Number(i === axis)));
  const shift = AXES.map((axis) =>
    AXES.reduce((rest, i) => rest - rows[i][axis] * centroid[i], pull(3, axis) / mass),
  );
  return [...rows, shift];
}

/** `changes` has four rows for each bone, and is within the unit ball. */
export function addAffineChanges(
  changes: Matrix,
  { centre, radius }: Ball,
  start?: Float32Array,
): Float32Array {
  const step =
    start?.slice() ?? new Float32Array(changes.rows * 3).map((_, at) => UNMOVED[at % 12]);
  for (let at = 0; at < step.length; at += 4) {
    const [first, axis] = [Math.floor(at / 12) * 4, (at / 4) % 3];
    let shift = changes.get(first + 3, axis) * radius;
    for (const i of AXES) {
      step[at + i] += changes.get(first + i, axis);
      shift -= changes.get(first + i, axis) * centre[i];
    }
    step[at + 3] += shift;
  }
  return step;
}

/** Given `start`, the bones are damped toward that. */
export function fitAffine(
  rig: Rig,
  from: Float32Array,
  to: Float32Array,
  start?: Float32Array,
  damping = DAMPING,
): Float32Array {
  const space = spaceOf(from);
  const moments = sumMoments(rig, from, space);
  const pulls = sumPulls(rig, from, space, start ? applyBones(rig, start, from) : from, to);
  const followers = Array.from({ length: rig.boneCount }, (_, bone) =>
    describeFollowers(moments, bone),
  );
  const rigid = start
    ? new Matrix(pulls.rows, 3)
    : new Matrix(followers.flatMap((own, bone) => fitRigidly(own, pulls, bone)));
  pulls.sub(moments.mmul(rigid));
  followers.forEach(({ mass, spread }, bone) => {
    const added =
      damping * Math.max(spread[0][0] + spread[1][1] + spread[2][2], mass * LEAST_SPREAD ** 2);
    for (let row = bone * 4; row < bone * 4 + 3; row++)
      moments.set(row, row, moments.get(row, row) + added);
  });
  return addAffineChanges(rigid.add(factorWithRidge(moments).solve(pulls)), space, start);
}
