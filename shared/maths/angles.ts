// Sine and cosine from arithmetic alone, since engines round Math.sin and Math.cos differently.
import { wrap } from './scalar.ts';
import type { Vector } from './vector.ts';

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Within 1e-9 of the true value. */
export function sinDegrees(degrees: number): number {
  let folded = wrap(degrees + 90, 360) - 90;
  if (folded > 90) folded = 180 - folded;
  const x = folded * RADIANS_PER_DEGREE;
  let series = 1;
  for (let n = 12; n >= 2; n -= 2) series = 1 - (series * x * x) / (n * (n + 1));
  return x * series;
}

export function cosDegrees(degrees: number): number {
  return sinDegrees(degrees + 90);
}

/** Yaw is a compass heading: 0 faces north (-z) and 90 east (+x). Positive pitch looks up. */
export function setDirection(out: Vector, yaw: number, pitch: number): Vector {
  const level = cosDegrees(pitch);
  out.x = sinDegrees(yaw) * level;
  out.y = sinDegrees(pitch);
  out.z = -cosDegrees(yaw) * level;
  return out;
}
