// The world as the sun sees it. All shadow maps share these axes.
import { mat4 } from 'wgpu-matrix';
import { setDirection } from '../../shared/maths/angles.ts';
import { createVector, type Vector } from '../../shared/maths/vector.ts';
import { SUN_PITCH, SUN_YAW } from '../../shared/view/scene.ts';
import { setViewMatrix } from './projection.ts';

export const FROM_SUN = setViewMatrix(new Float32Array(16), SUN_YAW + 180, -SUN_PITCH);
/** The ways in which a map's columns, rows and depths increase. */
export const MAP_RIGHT = setDirection(createVector(), SUN_YAW + 270, 0);
export const MAP_DOWN = setDirection(createVector(), SUN_YAW, SUN_PITCH - 90);
export const MAP_DEEPER = setDirection(createVector(), SUN_YAW + 180, -SUN_PITCH);

/** From a map's centre to its clip space, for a map that reaches this far to each side and in depth. */
export function createMapMatrix(radius: number, depthMetres: number): Float32Array {
  return mat4.multiply(
    mat4.ortho(-radius, radius, -radius, radius, -depthMetres, depthMetres),
    FROM_SUN,
  );
}

/** How far a box with these half sides reaches from its centre along a direction. */
export function reachAlong(half: Vector, axis: Vector): number {
  return half.x * Math.abs(axis.x) + half.y * Math.abs(axis.y) + half.z * Math.abs(axis.z);
}
