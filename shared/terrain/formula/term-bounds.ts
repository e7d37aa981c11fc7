// Interval arithmetic for a formula's terms: a range that holds every result that the kernel can give.
import { LARGEST, calculate, type ListedTerm, type TermOperator } from './terms.ts';

export type Range = readonly [low: number, high: number];

const ANYTHING: Range = [-LARGEST, LARGEST];
const ANY_BITS: Range = [-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];
/** The kernel's sines and powers are within a last bit of the truth, and so not quite monotonic. */
const SLACK = 1e-9;
/** Beyond this, rounding could hide a crest. */
const GREATEST_ANGLE = 1e10;
const TURN = 2 * Math.PI;
const MAX_INT32 = 0x7fffffff;

/** For an operator that only rises or only falls along each operand. */
function atCorners(operator: TermOperator, a: Range, b: Range): Range {
  const first = calculate(operator, a[0], b[0]);
  const second = calculate(operator, a[0], b[1]);
  const third = calculate(operator, a[1], b[0]);
  const fourth = calculate(operator, a[1], b[1]);
  return [Math.min(first, second, third, fourth), Math.max(first, second, third, fourth)];
}

function widen([low, high]: Range): Range {
  return [low - Math.abs(low) * SLACK, high + Math.abs(high) * SLACK];
}

function holdsZero([low, high]: Range): boolean {
  return low <= 0 && high >= 0;
}

function magnitudes([low, high]: Range): Range {
  return [Math.max(0, low, -high), Math.max(-low, high)];
}

function boundSine(angle: Range): Range {
  const [from, to] = angle;
  if (magnitudes(angle)[1] > GREATEST_ANGLE) return [-1, 1];
  const passes = (phase: number): boolean => Math.floor((to - phase) / TURN) * TURN + phase >= from;
  const [low, high] = atCorners('sin', angle, angle);
  return [passes(-TURN / 4) ? -1 : low - SLACK, passes(TURN / 4) ? 1 : high + SLACK];
}

function boundModulo(a: Range, divisor: Range): Range {
  const [shortest, period] = magnitudes(divisor);
  const isInOnePeriod =
    shortest === period && Math.floor(a[0] / period) === Math.floor(a[1] / period);
  return isInOnePeriod ? atCorners('modulo', a, divisor) : [0, period];
}

/** The high bits that do not change over either range decide the high bits of the result. */
function boundBits(operator: TermOperator, a: Range, b: Range): Range {
  const ends = [...a, ...b].map(Math.floor);
  if (ends.some((end) => Math.abs(end) > MAX_INT32)) return ANY_BITS;
  const changing = (ends[0] ^ ends[1]) | (ends[2] ^ ends[3]);
  const maskOf = (bits: number): number => (bits === 0 ? 0 : -1 >>> Math.clz32(bits));
  if (changing < 0) {
    const widest = maskOf(ends.reduce((bits, end) => bits | (end < 0 ? ~end : end), 0));
    return [~widest, widest];
  }
  const result = calculate(operator, ends[0], ends[2]);
  return [result & ~maskOf(changing), result | maskOf(changing)];
}

/** `ranges` are those of the terms before it. */
export function boundTerm({ operator, operands }: ListedTerm, ranges: readonly Range[]): Range {
  const [a, b = a, c = a] = operands.map((operand) => ranges[operand]);
  switch (operator) {
    case 'add':
    case 'subtract':
    case 'min':
    case 'max':
    case 'less':
    case 'floor':
    case 'sqrt':
      return atCorners(operator, a, b);
    case 'multiply':
      if (operands[0] !== operands[1]) return atCorners(operator, a, b);
      return atCorners(operator, magnitudes(a), magnitudes(a));
    case 'divide':
      return holdsZero(b) ? ANYTHING : atCorners(operator, a, b);
    case 'abs':
      return magnitudes(a);
    case 'equal':
      if (a[1] < b[0] || b[1] < a[0]) return [0, 0];
      return a[0] === a[1] && b[0] === b[1] ? [1, 1] : [0, 1];
    case 'choose':
      if (!holdsZero(a)) return b;
      return a[0] === a[1] ? c : [Math.min(b[0], c[0]), Math.max(b[1], c[1])];
    case 'modulo':
      return boundModulo(a, b);
    case 'xor':
    case 'bitAnd':
    case 'bitOr':
      return boundBits(operator, a, b);
    case 'sin':
      return boundSine(a);
    case 'exp':
    case 'log':
      return widen(atCorners(operator, a, b));
    case 'power':
      return a[0] >= 0 ? widen(atCorners(operator, a, b)) : ANYTHING;
    case 'atan2':
      return widen(b[0] > 0 ? atCorners(operator, a, b) : [-Math.PI, Math.PI]);
    case 'noise':
      return [-1, 1];
    default:
      return ANYTHING;
  }
}
