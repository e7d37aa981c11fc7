// Points and directions in doubles. World positions need them: at 100,000 km a float steps by 8 m.

export interface Vector {
  x: number;
  y: number;
  z: number;
}

export const AXES = ['x', 'y', 'z'] as const;

export function createVector(x = 0, y = 0, z = 0): Vector {
  return { x, y, z };
}

export function setVector(out: Vector, x: number, y: number, z: number): Vector {
  out.x = x;
  out.y = y;
  out.z = z;
  return out;
}

export function copyVector(out: Vector, from: Vector): Vector {
  return setVector(out, from.x, from.y, from.z);
}

/** out = from + direction × amount. */
export function addScaled(out: Vector, from: Vector, direction: Vector, amount: number): Vector {
  return setVector(
    out,
    from.x + direction.x * amount,
    from.y + direction.y * amount,
    from.z + direction.z * amount,
  );
}

export function subtract(out: Vector, a: Vector, b: Vector): Vector {
  return addScaled(out, a, b, -1);
}

export function scale(out: Vector, factor: number): Vector {
  return setVector(out, out.x * factor, out.y * factor, out.z * factor);
}

export function dot(a: Vector, b: Vector): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

/** Unlike Math.hypot, this gives the same bits in every engine. */
export function lengthOf(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}

export function distance(a: Vector, b: Vector): number {
  return lengthOf(a.x - b.x, a.y - b.y, a.z - b.z);
}

/** Scales to unit length and returns the old length. A vector of no length comes to point up. */
export function normalise(out: Vector): number {
  const length = lengthOf(out.x, out.y, out.z);
  if (length > 0) scale(out, 1 / length);
  else setVector(out, 0, 1, 0);
  return length;
}

export function toTuple(vector: Vector): [number, number, number] {
  return [vector.x, vector.y, vector.z];
}
