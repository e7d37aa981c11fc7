// How far a fit is from the clip that it stands for.
import { boundsOf } from '../maths/points.ts';

export interface Ball {
  centre: number[];
  radius: number;
}

/** Around the middle of the pose's box. */
export function ballAround(pose: Float32Array): Ball {
  const { low, size } = boundsOf(pose);
  const centre = low.map((value, axis) => value + size[axis] / 2);
  let squared = 0;
  for (let at = 0; at < pose.length; at += 3) {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) sum += (pose[at + axis] - centre[axis]) ** 2;
    squared = Math.max(squared, sum);
  }
  return { centre, radius: Math.sqrt(squared) };
}

export interface FitError {
  /** The root mean square of the distances from where points should be, in the source's units. */
  rms: number;
  /** The same for each point alone. */
  byPoint: Float32Array;
}

export function measureError(
  poses: readonly Float32Array[],
  played: Iterable<Float32Array>,
): FitError {
  const sums = new Float64Array(poses[0].length / 3);
  let frame = 0;
  for (const pose of played) {
    const truth = poses[frame++];
    for (let point = 0, at = 0; point < sums.length; point++)
      for (let axis = 0; axis < 3; axis++, at++) sums[point] += (pose[at] - truth[at]) ** 2;
  }
  const total = sums.reduce((sum, value) => sum + value, 0);
  return {
    rms: Math.sqrt(total / (sums.length * frame)),
    byPoint: Float32Array.from(sums, (sum) => Math.sqrt(sum / frame)),
  };
}

/** The method's own measure: thousandths of the radius, for each coordinate. */
export function toMethodError(rms: number, radius: number): number {
  return (1000 * rms) / (radius * Math.sqrt(3));
}
