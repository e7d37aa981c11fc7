// How far joints may turn. A turn from rest is told by three angles: its axis, times its degrees. Unlike Euler's
// angles these have no order and no gimbal lock, and locking two of them still makes a hinge.
import { quat, vec3, type Quat, type QuatArg } from 'wgpu-matrix';
import { RADIANS_PER_DEGREE } from '../maths/angles.ts';
import { clamp } from '../maths/scalar.ts';
import type { Pose, Skeleton } from './skeleton.ts';

/** For x, y and z: the least and the most degrees. */
export type Limits = readonly (readonly [number, number])[];

export function createLimits(x: number, y = x, z = x): [number, number][] {
  return [x, y, z].map((degrees) => [0 - degrees, degrees]);
}

export const FREE: Limits = createLimits(180);

export function isLocked([least, most]: Limits[number]): boolean {
  return least === most;
}

/** Those of the twin on the other side of x = 0. */
export function mirrorLimits(limits: Limits): [number, number][] {
  return limits.map(([least, most], axis) => (axis === 0 ? [least, most] : [0 - most, 0 - least]));
}

export function fromAngles(angles: readonly number[]): Quat {
  const degrees = Math.hypot(...angles);
  const axis = angles.map((angle) => angle / (degrees || 1));
  return quat.fromAxisAngle(axis, degrees * RADIANS_PER_DEGREE);
}

/** The shorter way round. */
export function toAngles(turn: QuatArg): number[] {
  const sine = vec3.length(turn);
  const degrees = (2 * Math.atan2(sine, Math.abs(turn[3]))) / RADIANS_PER_DEGREE;
  const scale = ((turn[3] < 0 ? -1 : 1) * degrees) / (sine || 1);
  return [0, 1, 2].map((axis) => turn[axis] * scale);
}

export function clampAngles(angles: readonly number[], limits: Limits): number[] {
  return angles.map((angle, axis) => clamp(angle, ...limits[axis]));
}

export function anglesOf(skeleton: Skeleton, pose: Pose, joint: number): number[] {
  return toAngles(quat.multiply(quat.conjugate(skeleton[joint].rotation), pose[joint].rotation));
}

export function setAngles(
  skeleton: Skeleton,
  pose: Pose,
  joint: number,
  angles: readonly number[],
): void {
  quat.multiply(skeleton[joint].rotation, fromAngles(angles), pose[joint].rotation);
}

export function limitJoint(skeleton: Skeleton, pose: Pose, joint: number, limits: Limits): void {
  setAngles(skeleton, pose, joint, clampAngles(anglesOf(skeleton, pose, joint), limits));
}
