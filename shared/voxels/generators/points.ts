// Making new points from old, for laying out shapes. These allocate, so they are not for voxel loops.
import { setDirection } from '../../maths/angles.ts';
import { lerp } from '../../maths/scalar.ts';
import { addScaled, createVector, type Vector } from '../../maths/vector.ts';

export function directionOf(yaw: number, pitch = 0): Vector {
  return setDirection(createVector(), yaw, pitch);
}

export function moved(from: Vector, direction: Vector, amount = 1): Vector {
  return addScaled(createVector(), from, direction, amount);
}

export function raised({ x, y, z }: Vector, metres: number): Vector {
  return createVector(x, y + metres, z);
}

/** A point on a level circle round the object's axis. */
export function aroundAxis(yaw: number, radius: number, height: number): Vector {
  return moved(createVector(0, height, 0), directionOf(yaw), radius);
}

export function partWay(from: Vector, to: Vector, share: number): Vector {
  return createVector(
    lerp(from.x, to.x, share),
    lerp(from.y, to.y, share),
    lerp(from.z, to.z, share),
  );
}

export function meanOf(points: readonly Vector[]): Vector {
  return points.reduce((sum, point) => moved(sum, point, 1 / points.length), createVector());
}
