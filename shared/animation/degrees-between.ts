// The angle between two directions. wgpu-matrix's own is NaN when rounding takes a cosine past 1.
import { vec3, type Vec3Arg } from 'wgpu-matrix';
import { RADIANS_PER_DEGREE } from '../maths/angles.ts';

/** From 0 to 180. It is 0 if either has no length. */
export function degreesBetween(a: Vec3Arg, b: Vec3Arg): number {
  return Math.atan2(vec3.length(vec3.cross(a, b)), vec3.dot(a, b) || 0) / RADIANS_PER_DEGREE;
}
