// Rotations as unit quaternions in doubles, by arithmetic that gives the same bits in every engine.
import { cosDegrees, sinDegrees } from './angles.ts';
import { setVector, type Vector } from './vector.ts';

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

/** The rotation that makes `first` and then `second`. */
export function combined(first: Rotation, second: Rotation): Rotation {
  const [a, b] = [second, first];
  return normalised({
    x: a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
    y: a.w * b.y + a.y * b.w + a.z * b.x - a.x * b.z,
    z: a.w * b.z + a.z * b.w + a.x * b.y - a.y * b.x,
    w: a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
  });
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
