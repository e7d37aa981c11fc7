// Several small numbers in one word, as shaders/common/packing.wesl reads them.
import { clamp } from '../../shared/maths/scalar.ts';

/** Both are from -1 to 1. */
export function packHalves(low: number, high: number): number {
  return (Math.round(low * 0x7fff) & 0xffff) | (Math.round(high * 0x7fff) << 16);
}

/** Packs the three numbers from `at` on, each divided by `length`. */
export function packDirection(values: Float32Array, at: number, length = 1): number {
  let word = 0;
  for (let axis = 0; axis < 3; axis++)
    word |= (Math.round(clamp(values[at + axis] / length, -1, 1) * 511) & 0x3ff) << (10 * axis);
  return word;
}
