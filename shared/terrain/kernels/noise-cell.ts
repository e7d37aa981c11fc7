// Gradient noise (Ken Perlin, "Improving Noise") with a random value added at each lattice point,
// which hides the grid that plain gradient noise shows by being zero there.
//
// Wavelengths are powers of two and coordinates are integers, so a sample's place in its cell is
// exact at any distance. Along an upright column, the four corners of each level lattice plane
// reduce to one value and one slope; a sample between two planes then costs four multiplies.
import { lerp, mulAdd, splat } from './lanes';

export const PRIME_X: i32 = 501125321;
export const PRIME_Y: i32 = 1136930381;
export const PRIME_Z: i32 = 1720413743;
/** Maps a signed 32-bit integer to [-1, 1]. */
export const UNIT: f32 = 1.0 / 2147483648.0;

/**
 * Four columns are placed in a record of two axes, x then z. An axis is four vectors: the hash terms
 * of the cell's near and far walls, the place between them, and that place faded.
 */
export const AXIS_BYTES: i32 = 64;
export const COLUMNS_BYTES: i32 = 2 * AXIS_BYTES;
/** A plane is two vectors, the value and the upward slope, neither yet scaled by `UNIT`. */
export const PLANE_BYTES: i32 = 32;

export function fade(t: v128): v128 {
  const cubed = f32x4.mul(f32x4.mul(t, t), t);
  return f32x4.mul(cubed, mulAdd(t, mulAdd(t, splat(6), splat(-15)), splat(10)));
}

/** `steps` are whole lattice steps and `offset` fractional ones. A cell is 2^shift steps. */
export function placeOnAxis(axis: usize, steps: v128, offset: v128, shift: i32, prime: i32): void {
  const perStep = splat(reinterpret<f32>((127 - shift) << 23));
  const inCell = f32x4.convert_i32x4_s(v128.and(steps, i32x4.splat((1 << shift) - 1)));
  const place = f32x4.mul(f32x4.add(inCell, offset), perStep);
  const whole = f32x4.floor(place);
  const cell = i32x4.add(i32x4.shr_s(steps, shift), i32x4.trunc_sat_f32x4_s(whole));
  const nearWall = i32x4.mul(cell, i32x4.splat(prime));
  v128.store(axis, nearWall);
  v128.store(axis, i32x4.add(nearWall, i32x4.splat(prime)), 16);
  v128.store(axis, f32x4.sub(place, whole), 32);
  v128.store(axis, fade(f32x4.sub(place, whole)), 48);
}

/** The result is four signed bytes: from the top, the x, y and z slopes and the value. */
export function hashCorner(terms: v128): v128 {
  const mixed = i32x4.mul(terms, i32x4.splat(0x2c1b3c6d));
  return v128.xor(mixed, i32x4.shr_u(mixed, 15));
}

function cornerValue(hash: v128, dx: v128, dz: v128): v128 {
  const value = f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(hash, 24), 1));
  const alongX = mulAdd(f32x4.convert_i32x4_s(hash), dx, value);
  return mulAdd(f32x4.convert_i32x4_s(i32x4.shl(hash, 16)), dz, alongX);
}

function cornerSlope(hash: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shl(hash, 8));
}

/** Finds the noise where placed columns cross one lattice plane. */
export function crossPlane(plane: usize, columns: usize, planeSeed: v128, withSlope: bool): void {
  const west = v128.xor(v128.load(columns), planeSeed);
  const east = v128.xor(v128.load(columns, 16), planeSeed);
  const northWest = hashCorner(v128.xor(west, v128.load(columns + AXIS_BYTES)));
  const northEast = hashCorner(v128.xor(east, v128.load(columns + AXIS_BYTES)));
  const southWest = hashCorner(v128.xor(west, v128.load(columns + AXIS_BYTES, 16)));
  const southEast = hashCorner(v128.xor(east, v128.load(columns + AXIS_BYTES, 16)));
  const fadeX = v128.load(columns, 48);
  const fadeZ = v128.load(columns + AXIS_BYTES, 48);
  if (withSlope) {
    const northSlope = lerp(cornerSlope(northWest), cornerSlope(northEast), fadeX);
    const southSlope = lerp(cornerSlope(southWest), cornerSlope(southEast), fadeX);
    v128.store(plane, lerp(northSlope, southSlope, fadeZ), 16);
  }
  const x = v128.load(columns, 32);
  const z = v128.load(columns + AXIS_BYTES, 32);
  const backX = f32x4.sub(x, splat(1));
  const backZ = f32x4.sub(z, splat(1));
  const north = lerp(cornerValue(northWest, x, z), cornerValue(northEast, backX, z), fadeX);
  const south = lerp(cornerValue(southWest, x, backZ), cornerValue(southEast, backX, backZ), fadeX);
  v128.store(plane, lerp(north, south, fadeZ));
}
