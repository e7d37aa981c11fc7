// Rotations as unit quaternions in doubles, by arithmetic that gives the same bits in every engine.
import { cosDegrees, sinDegrees } from './angles.ts';
import { lerp } from './scalar.ts';
import { dot, setVector, type Vector } from './vector.ts';

export interface Rotation extends Vector {
  w: number;
}

/** Clockwise seen from above, as compass headings go. */
export function rotationAboutUp(degrees: number): Rotation {
  return normalised({ x: 0, y: -sinDegrees(degrees / 2), z: 0, w: cosDegrees(degrees / 2) });
}

export function normalised({ x, y, z, w }: Rotation): Rotation {
  const length = Math.sqrt(x * x + y * y + z * z + w * w);
  if (length === 0) return { x: 0, y: 0, z: 0, w: 1 };
  // Adding 0 turns -0 into 0, as storing it would.
  return { x: x / length + 0, y: y / length + 0, z: z / length + 0, w: w / length + 0 };
}

/** The shorter way round. Its pace is even enough for rotations that are close. */
export function blended(from: Rotation, to: Rotation, amount: number): Rotation {
  const sign = dot(from, to) + from.w * to.w < 0 ? -1 : 1;
  const along = (part: keyof Rotation): number => lerp(from[part], sign * to[part], amount);
  return normalised({ x: along('x'), y: along('y'), z: along('z'), w: along('w') });
}

/** A `sense` of -1 turns it back. */
export function rotate(out: Vector, { x, y, z }: Vector, by: Rotation, sense: 1 | -1 = 1): Vector {
  const w = by.w * sense;
  const crossX = 2 * (by.y * z - by.z * y);
  const crossY = 2 * (by.z * x - by.x * z);
  const crossZ = 2 * (by.x * y - by.y * x);
  return setVector(
    out,
    x + w * crossX + by.y * crossZ - by.z * crossY,
    y + w * crossY + by.z * crossX - by.x * crossZ,
    z + w * crossZ + by.x * crossY - by.y * crossX,
  );
}

export function isUpright({ x, z }: Rotation): boolean {
  return x === 0 && z === 0;
}
