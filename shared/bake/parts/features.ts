// Numbers that say how each point of a surface moves.
import { mat4d } from 'wgpu-matrix';
import { transformPoints } from '../../maths/points.ts';
import { clamp } from '../../maths/scalar.ts';
import type { Surface } from '../../solids/surface.ts';
import { findBestRotation } from '../best-rotation.ts';

/** A triangle whose height is less than this share of its first edge has no direction to speak of. */
const SLIVER_SHARE = 1e-5;
/** A triangle laid flat: the axes along its first edge, across it and out of it, and then its edges in those. */
const [ACROSS, OUT, LENGTH, SKEW, HEIGHT, FLAT_FLOATS] = [3, 6, 9, 10, 11, 12];

function dotAt(a: Float64Array, first: number, b: Float64Array, second: number): number {
  return a[first] * b[second] + a[first + 1] * b[second + 1] + a[first + 2] * b[second + 2];
}

/** Returns false for a triangle with no area. */
function layFlat(
  flat: Float64Array,
  positions: Float32Array,
  indices: Uint32Array,
  at: number,
): boolean {
  for (let i = 0; i < 3; i++) {
    flat[i] = positions[indices[at + 1] * 3 + i] - positions[indices[at] * 3 + i];
    flat[ACROSS + i] = positions[indices[at + 2] * 3 + i] - positions[indices[at] * 3 + i];
  }
  const length = (flat[LENGTH] = Math.sqrt(dotAt(flat, 0, flat, 0)));
  for (let i = 0; i < 3; i++) flat[i] /= length;
  const skew = (flat[SKEW] = dotAt(flat, 0, flat, ACROSS));
  for (let i = 0; i < 3; i++) flat[ACROSS + i] -= skew * flat[i];
  const height = (flat[HEIGHT] = Math.sqrt(dotAt(flat, ACROSS, flat, ACROSS)));
  for (let i = 0; i < 3; i++) flat[ACROSS + i] /= height;
  flat[OUT] = flat[1] * flat[ACROSS + 2] - flat[2] * flat[ACROSS + 1];
  flat[OUT + 1] = flat[2] * flat[ACROSS] - flat[0] * flat[ACROSS + 2];
  flat[OUT + 2] = flat[0] * flat[ACROSS + 1] - flat[1] * flat[ACROSS];
  return height > SLIVER_SHARE * length;
}

/**
 * The deformation gradient takes normal to normal, so its polar decomposition is that of a 2 × 2 matrix within
 * the triangle, which needs no SVD.
 */
function turnBetween(before: Float64Array, after: Float64Array): number {
  const stretch = after[LENGTH] / before[LENGTH];
  const shear = (after[SKEW] - stretch * before[SKEW]) / before[HEIGHT];
  const diagonal = stretch + after[HEIGHT] / before[HEIGHT];
  const level = dotAt(after, 0, before, 0) + dotAt(after, ACROSS, before, ACROSS);
  const crossed = dotAt(after, 0, before, ACROSS) - dotAt(after, ACROSS, before, 0);
  const inPlane = (diagonal * level + shear * crossed) / Math.sqrt(diagonal ** 2 + shear ** 2);
  return Math.acos(clamp((inPlane + dotAt(after, OUT, before, OUT) - 1) / 2, -1, 1));
}

/** For each point, the mean angle in radians by which its triangles have turned from the rest pose. */
export function measureTurns(
  { positions: rest, indices }: Surface,
  pose: Float32Array,
): Float32Array {
  const sums = new Float32Array(rest.length / 3);
  const counts = new Uint32Array(sums.length);
  const [before, after] = [new Float64Array(FLAT_FLOATS), new Float64Array(FLAT_FLOATS)];
  for (let at = 0; at < indices.length; at += 3) {
    if (!layFlat(before, rest, indices, at) || !layFlat(after, pose, indices, at)) continue;
    const turn = turnBetween(before, after);
    for (let corner = at; corner < at + 3; corner++) {
      sums[indices[corner]] += turn;
      counts[indices[corner]]++;
    }
  }
  return sums.map((sum, point) => sum / (counts[point] || 1));
}

/** The pose turned back to face as the rest pose does, since a turn of the whole would hide those of its parts. */
export function removeRootTurn(
  rest: Float32Array,
  pose: Float32Array,
  areas: Float64Array,
): Float32Array {
  const total = areas.reduce((sum, area) => sum + area, 0) || 1;
  const products = [0, 1, 2].map((i) =>
    [0, 1, 2].map((j) => {
      let [both, posed, resting] = [0, 0, 0];
      for (let point = 0; point < areas.length; point++) {
        both += areas[point] * pose[point * 3 + i] * rest[point * 3 + j];
        posed += areas[point] * pose[point * 3 + i];
        resting += areas[point] * rest[point * 3 + j];
      }
      return both - (posed * resting) / total;
    }),
  );
  return transformPoints(pose.slice(), mat4d.fromQuat(findBestRotation(products)));
}

/** What each pose in a row counts for, in a change from frame to frame. */
export const DIFFERENCES = { speed: [-1, 1], acceleration: [1, -2, 1] } as const;

/** For each point, its mean speed or acceleration over the clip, in radii and frames. */
export function measureMeanChange(
  poses: readonly Float32Array[],
  factors: readonly number[],
  radius: number,
): Float32Array {
  const means = new Float32Array(poses[0].length / 3);
  const spans = poses.length - factors.length + 1;
  for (let first = 0; first < spans; first++) {
    for (let point = 0; point < means.length; point++) {
      let squared = 0;
      for (let at = point * 3; at < point * 3 + 3; at++) {
        let change = 0;
        for (let i = 0; i < factors.length; i++) change += factors[i] * poses[first + i][at];
        squared += change * change;
      }
      means[point] += Math.sqrt(squared) / (radius * spans);
    }
  }
  return means;
}
