// Small helpers for four floats at a time.

export const LANE_BYTES: i32 = 16;

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

/** a × b + c, rounded twice. A fused multiply-add would differ between processors. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

export function lerp(from: v128, to: v128, amount: v128): v128 {
  return mulAdd(f32x4.sub(to, from), amount, from);
}

/** NaN becomes `low`. */
export function clamp(value: v128, low: f32, high: f32): v128 {
  return f32x4.pmin(splat(high), f32x4.pmax(splat(low), value));
}

export function length2(a: v128, b: v128): v128 {
  return f32x4.sqrt(mulAdd(a, a, f32x4.mul(b, b)));
}

export function sumLanes(value: v128): f32 {
  const pairs = f32x4.add(value, v128.shuffle<f32>(value, value, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** The sums of the lanes of each of four vectors, as the lanes of one. */
export function sumFour(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(v128.shuffle<f32>(a, b, 0, 1, 4, 5), v128.shuffle<f32>(a, b, 2, 3, 6, 7));
  const cd = f32x4.add(v128.shuffle<f32>(c, d, 0, 1, 4, 5), v128.shuffle<f32>(c, d, 2, 3, 6, 7));
  return f32x4.add(v128.shuffle<f32>(ab, cd, 0, 2, 4, 6), v128.shuffle<f32>(ab, cd, 1, 3, 5, 7));
}

export function rowBytes(size: i32): i32 {
  return ((size + 3) & ~3) << 2;
}
