// The pointer's way across a plane that faces the camera.
import { vec3, type Vec3 } from 'wgpu-matrix';
import { setDirection } from '../../shared/maths/angles.ts';
import { createVector, toTuple } from '../../shared/maths/vector.ts';
import type { Pointer, Viewport } from './viewport.ts';

export function forwardOf({ camera }: Viewport): number[] {
  return toTuple(setDirection(createVector(), camera.yaw, camera.pitch));
}

/** Gives how far, in metres, the pointer has gone since `press`, in the plane through `point`. */
export function followInPlane(
  viewport: Viewport,
  point: Vec3,
  press: Pointer,
): (pointer: Pointer) => Vec3 {
  const forward = forwardOf(viewport);
  const meet = (pointer: Pointer): Vec3 => {
    const { from, direction } = viewport.rayAt(pointer);
    const range = vec3.dot(vec3.subtract(point, from), forward) / vec3.dot(direction, forward);
    return vec3.addScaled(from, direction, range);
  };
  const start = meet(press);
  return (pointer) => vec3.subtract(meet(pointer), start);
}
