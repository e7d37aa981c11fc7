// What each operator and function of a formula means, in the few operators that the kernel has.
import { isConstant, type Term, type TermOperator, type Terms } from './terms.ts';

type Apply = Terms['apply'];
type Value = Term | number;
type Definition = (apply: Apply, ...operands: Term[]) => Term;

/** Up to this, a whole power is a product, which is quicker and can be bounded for either sign. */
const MAX_MULTIPLIED_POWER = 16;
const FRACTAL_OCTAVES = 4;

function fold(operator: TermOperator): Definition {
  return (apply, ...operands) => operands.reduce((a, b) => apply(operator, a, b));
}

function direct(operator: TermOperator): Definition {
  return (apply, ...operands) => apply(operator, ...operands);
}

const negate = (apply: Apply, a: Value): Term => apply('subtract', 0, a);
const not = (apply: Apply, a: Value): Term => apply('subtract', 1, a);
const square = (apply: Apply, a: Value): Term => apply('multiply', a, a);
const cos = (apply: Apply, a: Value): Term => apply('sin', apply('add', a, Math.PI / 2));
const clamp = (apply: Apply, a: Value, low: Value, high: Value): Term =>
  apply('min', apply('max', a, low), high);
/** The third side of a right triangle whose longest side is 1. */
const otherLeg = (apply: Apply, a: Value): Term => apply('sqrt', not(apply, square(apply, a)));

function multiplyOut(apply: Apply, base: Term, count: number): Term {
  if (count === 1) return base;
  const even = square(apply, multiplyOut(apply, base, count >> 1));
  return count % 2 === 0 ? even : apply('multiply', even, base);
}

const power: Definition = (apply, base, exponent) => {
  const { value } = exponent;
  const isSmall = Number.isInteger(value) && value >= 1 && value <= MAX_MULTIPLIED_POWER;
  return isConstant(exponent) && isSmall
    ? multiplyOut(apply, base, value)
    : apply('power', base, exponent);
};

const length: Definition = (apply, ...sides) =>
  apply('sqrt', fold('add')(apply, ...sides.map((side) => square(apply, side))));

const mix: Definition = (apply, from, to, by) =>
  apply('add', from, apply('multiply', apply('subtract', to, from), by));

const smoothStep: Definition = (apply, from, to, a) => {
  const share = apply('divide', apply('subtract', a, from), apply('subtract', to, from));
  const t = clamp(apply, share, 0, 1);
  return apply('multiply', square(apply, t), apply('subtract', 3, apply('multiply', t, 2)));
};

const tanh: Definition = (apply, a) =>
  not(apply, apply('divide', 2, apply('add', apply('exp', apply('multiply', a, 2)), 1)));

const noise: Definition = (apply, ...place) => apply('noise', ...[...place, 0, 0].slice(0, 3));

/** Octaves of noise, each half as long and half as strong as the last. */
const fractal: Definition = (apply, ...place) => {
  const octaves = Array.from({ length: FRACTAL_OCTAVES }, (_, octave) => {
    const times = 1 << octave;
    // Moved apart, so that the octaves' cell walls do not line up.
    const moved = place.map((a) => apply('add', apply('multiply', a, times), octave * 17.3));
    return apply('multiply', noise(apply, ...moved), 0.8 / times);
  });
  return fold('add')(apply, ...octaves);
};

export const OPERATORS: ReadonlyMap<string, Definition> = new Map(
  Object.entries<Definition>({
    '+': direct('add'),
    '-': direct('subtract'),
    '*': direct('multiply'),
    '/': direct('divide'),
    '^': power,
    '&': direct('bitAnd'),
    '|': direct('bitOr'),
    '<<': (apply, a, b) => apply('multiply', apply('floor', a), apply('power', 2, b)),
    '>>': (apply, a, b) => apply('floor', apply('divide', a, apply('power', 2, b))),
    '<': direct('less'),
    '>': (apply, a, b) => apply('less', b, a),
    '<=': (apply, a, b) => not(apply, apply('less', b, a)),
    '>=': (apply, a, b) => not(apply, apply('less', a, b)),
    '==': direct('equal'),
    '!=': (apply, a, b) => not(apply, apply('equal', a, b)),
    xor: direct('xor'),
    and: direct('min'),
    or: direct('max'),
    not,
    negate,
  }),
);

interface NamedFunction {
  /** The least and the most values that it takes. */
  readonly counts: readonly [number, number];
  readonly define: Definition;
}

function taking(
  least: number,
  most: number,
  definitions: Record<string, Definition>,
): [string, NamedFunction][] {
  return Object.entries(definitions).map(([name, define]) => [
    name,
    { counts: [least, most], define },
  ]);
}

export const FUNCTIONS: ReadonlyMap<string, NamedFunction> = new Map([
  ...taking(1, 1, {
    sin: direct('sin'),
    cos,
    tan: (apply, a) => apply('divide', apply('sin', a), cos(apply, a)),
    asin: (apply, a) => apply('atan2', a, otherLeg(apply, a)),
    acos: (apply, a) => apply('atan2', otherLeg(apply, a), a),
    atan: (apply, a) => apply('atan2', a, 1),
    tanh,
    sqrt: direct('sqrt'),
    exp: direct('exp'),
    log: direct('log'),
    ln: direct('log'),
    abs: direct('abs'),
    sign: (apply, a) => apply('subtract', apply('less', 0, a), apply('less', a, 0)),
    floor: direct('floor'),
    ceil: (apply, a) => negate(apply, apply('floor', negate(apply, a))),
    round: (apply, a) => apply('floor', apply('add', a, 0.5)),
    fract: (apply, a) => apply('modulo', a, 1),
  }),
  ...taking(2, 2, {
    mod: direct('modulo'),
    pow: power,
    atan2: direct('atan2'),
    step: (apply, edge, a) => not(apply, apply('less', a, edge)),
  }),
  ...taking(3, 3, { clamp, mix, lerp: mix, smoothstep: smoothStep, if: direct('choose') }),
  ...taking(2, Infinity, { min: fold('min'), max: fold('max'), length, hypot: length }),
  ...taking(1, 3, { noise, fbm: fractal }),
]);
