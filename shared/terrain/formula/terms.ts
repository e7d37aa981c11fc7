// A formula as a graph of a few operators on doubles, in which equal parts are one node. Unlike a
// recipe's other steps it works in doubles, because it reads world positions, which no float can hold.
import { Kernels } from '../field/kernels.ts';

/** In the order of `Operator` in kernels/formula.ts, which says what each does. */
export const TERM_OPERATORS = [
  'add',
  'subtract',
  'multiply',
  'divide',
  'min',
  'max',
  'modulo',
  'less',
  'equal',
  'choose',
  'xor',
  'bitAnd',
  'bitOr',
  'abs',
  'floor',
  'sqrt',
  'sin',
  'exp',
  'log',
  'power',
  'atan2',
  'noise',
] as const;
export type TermOperator = (typeof TERM_OPERATORS)[number];

/** Every result is clamped to this, and what is undefined is 0, so no term is ever infinite or NaN. */
export const LARGEST = 1e150;
/** A term is worked out only along the axes that it depends on. */
export const AXIS_BITS = { x: 1, y: 2, z: 4 };
export const ALL_AXES = 7;

/** `Operand` is a term while the graph is built, and its place in a list once that is done. */
interface TermOf<Operand> {
  readonly operator: TermOperator | 'constant' | 'x' | 'y' | 'z' | 'input';
  /** A constant's value, the number of an input's step, or a noise's seed. */
  readonly value: number;
  readonly axes: number;
  readonly operands: readonly Operand[];
}

export interface Term extends TermOf<Term> {
  readonly id: number;
}

export type ListedTerm = TermOf<number>;

let calculator: Kernels | undefined;

/** Gives the bits that the kernel gives for a whole grid. */
export function calculate(operator: TermOperator, a: number, b = 0, c = 0, seed = 0): number {
  calculator ??= new Kernels();
  return calculator.run.calculate(TERM_OPERATORS.indexOf(operator), a, b, c, seed);
}

export function isConstant(term: Term, value = term.value): boolean {
  return term.operator === 'constant' && term.value === value;
}

/** The operand that the result is equal to, if that is plain without working it out. */
function findShortCut(operator: TermOperator, [a, b, c]: readonly Term[]): Term | undefined {
  switch (operator) {
    case 'add':
      return isConstant(a, 0) ? b : isConstant(b, 0) ? a : undefined;
    case 'subtract':
      return isConstant(b, 0) ? a : undefined;
    case 'multiply':
      if (isConstant(a, 0) || isConstant(b, 1)) return a;
      return isConstant(b, 0) || isConstant(a, 1) ? b : undefined;
    case 'divide':
      return isConstant(a, 0) || isConstant(b, 1) ? a : undefined;
    case 'max':
      return a === b ? a : undefined;
    case 'choose':
      return b === c ? b : undefined;
    default:
      return undefined;
  }
}

export class Terms {
  private readonly known = new Map<string, Term>();

  constructor(private readonly noiseSeed: number) {}

  constant(value: number): Term {
    return this.intern({ operator: 'constant', value, axes: 0, operands: [] });
  }

  axis(name: keyof typeof AXIS_BITS): Term {
    return this.intern({ operator: name, value: 0, axes: AXIS_BITS[name], operands: [] });
  }

  input(step: number, isFlat: boolean): Term {
    const axes = isFlat ? ALL_AXES - AXIS_BITS.y : ALL_AXES;
    return this.intern({ operator: 'input', value: step, axes, operands: [] });
  }

  /** Bound to its object, since it is handed to every function's definition. */
  readonly apply = (operator: TermOperator, ...given: (Term | number)[]): Term => {
    const operands = given.map((own) => (typeof own === 'number' ? this.constant(own) : own));
    const value = operator === 'noise' ? this.noiseSeed : 0;
    const axes = operands.reduce((all, operand) => all | operand.axes, 0);
    if (axes !== 0)
      return findShortCut(operator, operands) ?? this.intern({ operator, value, axes, operands });
    const [a, b, c] = operands.map((operand) => operand.value);
    return this.constant(calculate(operator, a, b, c, value));
  };

  private intern(fields: TermOf<Term>): Term {
    const key = [fields.operator, fields.value, ...fields.operands.map(({ id }) => id)].join();
    const term = this.known.get(key) ?? { ...fields, id: this.known.size };
    this.known.set(key, term);
    return term;
  }
}

/** What a term needs, with each after its operands, and itself last. */
export function listTerms(root: Term): ListedTerm[] {
  const needed = new Set([root]);
  for (const term of needed) for (const operand of term.operands) needed.add(operand);
  const sorted = [...needed].sort((a, b) => a.id - b.id);
  const places = new Map(sorted.map((term, place) => [term, place]));
  return sorted.map(({ operator, value, axes, operands }) => ({
    operator,
    value,
    axes,
    operands: operands.map((operand) => places.get(operand) ?? 0),
  }));
}
