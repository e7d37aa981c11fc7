// The repeating noise that patterns land, sea and clouds: a cube with slopes in RGB and the value in A.
import { hashCell, randomFrom } from '../maths/hash.ts';

export const NOISE_SIZE = 64;
const TEXELS = NOISE_SIZE * NOISE_SIZE * NOISE_SIZE;
const STRIDES = [1, NOISE_SIZE, NOISE_SIZE * NOISE_SIZE];
/** White noise blurred by these radii, in texels, and mixed by these weights. */
const OCTAVES = [
  { radius: 2, weight: 0.38 },
  { radius: 1, weight: 0.09 },
];
const SLOPE_GAIN = 1.3;

/** The index of the texel `offset` texels along an axis, wrapping around. */
function neighbour(index: number, stride: number, offset: number): number {
  const mask = (NOISE_SIZE - 1) * stride;
  return (index & ~mask) | ((index + offset * stride) & mask);
}

function boxBlur(values: Float32Array, stride: number, radius: number): Float32Array {
  const blurred = new Float32Array(TEXELS);
  for (let offset = -radius; offset <= radius; offset++) {
    for (let i = 0; i < TEXELS; i++) blurred[i] += values[neighbour(i, stride, offset)];
  }
  return blurred;
}

/** Has a mean of 0 and a standard deviation of 1. Unlike lattice noise, it shows no grid. */
function blurredNoise(radius: number): Float32Array {
  let values: Float32Array = new Float32Array(TEXELS).map((_, i) =>
    randomFrom(hashCell(radius, i, 0), 0),
  );
  for (const stride of [...STRIDES, ...STRIDES]) values = boxBlur(values, stride, radius);
  const mean = values.reduce((sum, value) => sum + value, 0) / TEXELS;
  const variance = values.reduce((sum, value) => sum + (value - mean) * (value - mean), 0) / TEXELS;
  return values.map((value) => (value - mean) / Math.sqrt(variance));
}

let texels: Uint8ClampedArray<ArrayBuffer> | undefined;

function createTexels(): Uint8ClampedArray<ArrayBuffer> {
  const values = new Float32Array(TEXELS);
  for (const { radius, weight } of OCTAVES)
    blurredNoise(radius).forEach((value, i) => (values[i] += value * weight));
  const bytes = new Uint8ClampedArray(TEXELS * 4);
  for (let i = 0; i < TEXELS; i++) {
    for (let axis = 0; axis < 3; axis++) {
      const rise = values[neighbour(i, STRIDES[axis], 1)] - values[neighbour(i, STRIDES[axis], -1)];
      bytes[i * 4 + axis] = (rise * SLOPE_GAIN + 1) * 127.5;
    }
    bytes[i * 4 + 3] = (values[i] + 1) * 127.5;
  }
  return bytes;
}

/** Made on first use. */
export function noiseTexels(): Uint8ClampedArray<ArrayBuffer> {
  return (texels ??= createTexels());
}
