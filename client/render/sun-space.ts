// How the shadow maps follow the sun, and the matrices that look along its rays.
import { mat4 } from 'wgpu-matrix';
import type { SunSpace } from '../../shared/light/sun-space.ts';
import type { Vector } from '../../shared/maths/vector.ts';

/**
 * By cascade, from the nearest: in how many steps an hour its sun moves. A step has all of it drawn
 * afresh, and between steps its shadows hold still. The nearest steps by a quarter of a degree.
 */
const STEPS_PER_HOUR = [60, 20, 8, 8];

export function steppedHour(hour: number, cascade: number): number {
  return Math.round(hour * STEPS_PER_HOUR[cascade]) / STEPS_PER_HOUR[cascade];
}

/** From a map's centre to its clip space, for a map that reaches this far to each side and in depth. */
export function createMapMatrix(
  { down, deeper }: SunSpace,
  radius: number,
  depthMetres: number,
): Float32Array {
  const view = mat4.lookAt([0, 0, 0], [deeper.x, deeper.y, deeper.z], [-down.x, -down.y, -down.z]);
  return mat4.multiply(
    mat4.ortho(-radius, radius, -radius, radius, -depthMetres, depthMetres),
    view,
  );
}

/** How far a box with these half sides reaches from its centre along a direction. */
export function reachAlong(half: Vector, axis: Vector): number {
  return half.x * Math.abs(axis.x) + half.y * Math.abs(axis.y) + half.z * Math.abs(axis.z);
}
