// Sample-by-sample arithmetic over whole grids.
import { LANE_BYTES, clamp, mulAdd, rowBytes, splat } from './lanes';

/** In the order of `OPERATORS` in field/program.ts. */
const enum Operator {
  Add,
  Subtract,
  Multiply,
  Share,
  Min,
  Max,
}

function apply(operator: Operator, a: v128, b: v128): v128 {
  if (operator == Operator.Add) return f32x4.add(a, b);
  if (operator == Operator.Subtract) return f32x4.sub(a, b);
  if (operator == Operator.Multiply) return f32x4.mul(a, b);
  if (operator == Operator.Min) return f32x4.pmin(a, b);
  return operator == Operator.Max ? f32x4.pmax(a, b) : f32x4.div(a, b);
}

function applyToLayer(operator: Operator, out: usize, a: usize, b: usize, bytes: i32): void {
  for (let at = 0; at < bytes; at += LANE_BYTES) {
    v128.store(out + at, inline.always(apply(operator, v128.load(a + at), v128.load(b + at))));
  }
}

/** An operand with a layer stride of 0 is flat, and is repeated for every layer. */
export function combine(
  operator: Operator,
  out: usize,
  a: usize,
  strideA: i32,
  b: usize,
  strideB: i32,
  bytes: i32,
  layers: i32,
): void {
  for (let y = 0; y < layers; y++, out += bytes, a += strideA, b += strideB) {
    // Inlining with a constant operator gives each one a loop with no branch in it.
    if (operator == Operator.Add) inline.always(applyToLayer(Operator.Add, out, a, b, bytes));
    else if (operator == Operator.Subtract)
      inline.always(applyToLayer(Operator.Subtract, out, a, b, bytes));
    else if (operator == Operator.Multiply)
      inline.always(applyToLayer(Operator.Multiply, out, a, b, bytes));
    else applyToLayer(operator, out, a, b, bytes);
  }
}

const SEGMENT_BYTES = 24;
const extremes = memory.data(8);

/** Overwrites the samples that have reached the segment's start, or all of them. */
function applySegment(out: usize, input: usize, bytes: i32, segment: usize, toAll: bool): void {
  const start = v128.load32_splat(segment);
  const threshold = toAll ? splat(-Infinity) : start;
  for (let at = 0; at < bytes; at += LANE_BYTES) {
    const x = v128.load(input + at);
    const t = clamp(f32x4.mul(f32x4.sub(x, start), v128.load32_splat(segment, 4)), 0, 1);
    let y = mulAdd(v128.load32_splat(segment, 20), t, v128.load32_splat(segment, 16));
    y = mulAdd(y, t, v128.load32_splat(segment, 12));
    y = mulAdd(y, t, v128.load32_splat(segment, 8));
    v128.store(out + at, v128.bitselect(v128.load(out + at), y, f32x4.lt(x, threshold)));
  }
}

/**
 * Each segment is six floats: start x, 1 / width, and a cubic's coefficients from the constant up.
 * A layer seldom spans more than one or two of them, and only those are worked out.
 */
export function curve(
  out: usize,
  input: usize,
  bytes: i32,
  layers: i32,
  segments: usize,
  count: i32,
): void {
  const last = segments + (count - 1) * SEGMENT_BYTES;
  for (let y = 0; y < layers; y++, out += bytes, input += bytes) {
    measure(extremes, input, bytes);
    const low = load<f32>(extremes);
    const high = load<f32>(extremes, 4);
    let segment = segments;
    while (segment < last && load<f32>(segment + SEGMENT_BYTES) <= low) segment += SEGMENT_BYTES;
    if (segment == last || high <= load<f32>(segments)) {
      fill(out, bytes, load<f32>(segment, 8));
      continue;
    }
    applySegment(out, input, bytes, segment, true);
    for (
      segment += SEGMENT_BYTES;
      segment <= last && load<f32>(segment) <= high;
      segment += SEGMENT_BYTES
    ) {
      applySegment(out, input, bytes, segment, false);
    }
  }
}

export function squareRoot(out: usize, input: usize, bytes: i32): void {
  for (let at = 0; at < bytes; at += LANE_BYTES)
    v128.store(out + at, f32x4.sqrt(v128.load(input + at)));
}

export function fill(out: usize, bytes: i32, value: f32): void {
  for (let at = 0; at < bytes; at += LANE_BYTES) v128.store(out + at, splat(value));
}

/** Gives every sample its own height in metres. */
export function fillHeights(out: usize, size: i32, bottom: f32, spacing: f32): void {
  const layerBytes = rowBytes(size) * size;
  for (let y = 0; y < size; y++) fill(out + y * layerBytes, layerBytes, bottom + <f32>y * spacing);
}

/** Writes the least and the greatest sample to `out`, as two floats. */
export function measure(out: usize, input: usize, bytes: i32): void {
  let low = v128.load(input);
  let high = low;
  for (let at = LANE_BYTES; at < bytes; at += LANE_BYTES) {
    low = f32x4.pmin(low, v128.load(input + at));
    high = f32x4.pmax(high, v128.load(input + at));
  }
  low = f32x4.pmin(low, v128.shuffle<f32>(low, low, 2, 3, 0, 1));
  high = f32x4.pmax(high, v128.shuffle<f32>(high, high, 2, 3, 0, 1));
  store<f32>(out, min(f32x4.extract_lane(low, 0), f32x4.extract_lane(low, 1)));
  store<f32>(out, max(f32x4.extract_lane(high, 0), f32x4.extract_lane(high, 1)), 4);
}
