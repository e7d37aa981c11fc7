// The operators of a typed formula, on doubles. `NativeMath` is compiled into this module from
// additions and multiplications, so unlike JavaScript's Math it gives the same bits in every engine.
import { PRIME_X, PRIME_Y, PRIME_Z, UNIT } from './noise-cell';

/** In the order of `TERM_OPERATORS` in formula/terms.ts. */
const enum Operator {
  Add,
  Subtract,
  Multiply,
  Divide,
  Min,
  Max,
  Modulo,
  Less,
  Equal,
  Choose,
  Xor,
  BitAnd,
  BitOr,
  Abs,
  Floor,
  Sqrt,
  Sin,
  Exp,
  Log,
  Power,
  Atan2,
  Noise,
}

const LARGEST: f64 = 1e150;
const LARGEST_WHOLE: f64 = 4503599627370495;
/** Brings noise to about the spread of a recipe's. */
const NOISE_GAIN: f64 = 1.15;

/** What is undefined becomes 0, and so does -0, whose sign would show in a power or an angle. */
function tidy(value: f64): f64 {
  if (abs(value) <= LARGEST) return value + 0.0;
  return isNaN(value) ? 0 : copysign(LARGEST, value);
}

function toWhole(value: f64): i64 {
  return <i64>(abs(value) <= LARGEST_WHOLE ? floor(value) : copysign(LARGEST_WHOLE, value));
}

/** Never negative. Rounding can leave it just outside its range. */
function modulo(a: f64, period: f64): f64 {
  const rest = a - floor(a / period) * period;
  return rest > period ? period : rest > 0 ? rest : 0;
}

function fade(t: f64): f64 {
  return t * t * t * (t * (t * 6 - 15) + 10);
}

/** The noise of noise-cell.ts, at any point. Its cells are one unit wide. */
function noise(x: f64, y: f64, z: f64, seed: i32): f64 {
  const u = x - floor(x);
  const v = y - floor(y);
  const w = z - floor(z);
  const west = <i32>toWhole(x) * PRIME_X;
  const below = <i32>toWhole(y) * PRIME_Y;
  const north = <i32>toWhole(z) * PRIME_Z;
  let sum: f64 = 0;
  // Noise of two values lies in one plane of the lattice, and needs only that plane's corners.
  for (let corner = 0, corners = w == 0 ? 4 : 8; corner < corners; corner++) {
    const i = corner & 1;
    const j = (corner >> 1) & 1;
    const k = corner >> 2;
    const walls = (west + i * PRIME_X) ^ (below + j * PRIME_Y) ^ (north + k * PRIME_Z);
    const mixed = (walls ^ seed) * 0x2c1b3c6d;
    const hash = mixed ^ (mixed >>> 15);
    const rise = <f64>hash * (u - i) + <f64>(hash << 8) * (v - j) + <f64>(hash << 16) * (w - k);
    const weight = fade(i ? u : 1 - u) * fade(j ? v : 1 - v) * fade(k ? w : 1 - w);
    sum += (rise + <f64>((hash << 24) >> 1)) * weight;
  }
  return min(max(sum * UNIT * NOISE_GAIN, -1), 1);
}

function apply(operator: Operator, a: f64, b: f64, c: f64, seed: i32): f64 {
  switch (operator) {
    case Operator.Add:
      return a + b;
    case Operator.Subtract:
      return a - b;
    case Operator.Multiply:
      return a * b;
    case Operator.Divide:
      return a / b;
    case Operator.Min:
      return a < b ? a : b;
    case Operator.Max:
      return a > b ? a : b;
    case Operator.Modulo:
      return modulo(a, abs(b));
    case Operator.Less:
      return a < b ? 1 : 0;
    case Operator.Equal:
      return a == b ? 1 : 0;
    case Operator.Choose:
      return a != 0 ? b : c;
    case Operator.Xor:
      return <f64>(toWhole(a) ^ toWhole(b));
    case Operator.BitAnd:
      return <f64>(toWhole(a) & toWhole(b));
    case Operator.BitOr:
      return <f64>(toWhole(a) | toWhole(b));
    case Operator.Abs:
      return abs(a);
    case Operator.Floor:
      return floor(a);
    case Operator.Sqrt:
      return sqrt(a);
    case Operator.Sin:
      return NativeMath.sin(a);
    case Operator.Exp:
      return NativeMath.exp(a);
    case Operator.Log:
      return NativeMath.log(a > 0 ? a : 0);
    case Operator.Power:
      return NativeMath.pow(a + 0.0, b);
    case Operator.Atan2:
      return NativeMath.atan2(a, b);
    default:
      return noise(a, b, c, seed);
  }
}

export function calculate(operator: Operator, a: f64, b: f64, c: f64, seed: i32): f64 {
  return tidy(apply(operator, a, b, c, seed));
}

/** A register is described by four integers: a pointer, and its strides along x, z and y. */
function rowOf(register: usize, line: i32, layer: i32): usize {
  return load<usize>(register) + line * load<i32>(register, 8) + layer * load<i32>(register, 12);
}

/** Applies an operator over a grid. An operand with a stride of 0 is the same all along that axis. */
export function applyTerm(
  operator: Operator,
  seed: i32,
  out: usize,
  a: usize,
  b: usize,
  c: usize,
  columns: i32,
  lines: i32,
  layers: i32,
): void {
  const stepA = load<i32>(a, 4);
  const stepB = load<i32>(b, 4);
  const stepC = load<i32>(c, 4);
  for (let layer = 0; layer < layers; layer++) {
    for (let line = 0; line < lines; line++) {
      let atA = rowOf(a, line, layer);
      let atB = rowOf(b, line, layer);
      let atC = rowOf(c, line, layer);
      const start = rowOf(out, line, layer);
      for (let at = start; at < start + columns * 8; at += 8) {
        const result = inline.always(
          apply(operator, load<f64>(atA), load<f64>(atB), load<f64>(atC), seed),
        );
        store<f64>(at, inline.always(tidy(result)));
        atA += stepA;
        atB += stepB;
        atC += stepC;
      }
    }
  }
}
