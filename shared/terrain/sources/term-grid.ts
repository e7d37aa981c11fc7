// Works a formula's terms out over a box of points. A term is held only along the axes that it depends
// on, so `sin x` costs one row. Only terms of all three axes are costly, and those are bounded first.
import type { Kernels } from '../field/kernels.ts';
import { boundTerm, type Range } from '../formula/term-bounds.ts';
import { ALL_AXES, AXIS_BITS, TERM_OPERATORS, type ListedTerm } from '../formula/terms.ts';

type Axis = keyof typeof AXIS_BITS;

/** For a sample, against a SIMD addition. */
const USUAL_WORK = 7;
const OPERATOR_WORK: Partial<Record<ListedTerm['operator'], number>> = {
  modulo: 14,
  xor: 14,
  bitAnd: 14,
  bitOr: 14,
  sin: 50,
  exp: 35,
  log: 35,
  power: 90,
  atan2: 80,
  noise: 200,
};

/** Places in the kernels' doubles. */
interface Register {
  readonly first: number;
  readonly strides: Record<Axis, number>;
  /** A pointer to the same, as the kernel reads it. */
  readonly description: number;
}

export class TermGrid {
  /** How many points there are along each axis. */
  readonly counts = { x: 1, y: 1, z: 1 };
  readonly registers: readonly Register[];
  /** Of each term over the box. The owner sets those of inputs that are not flat. */
  readonly ranges: Range[];
  work = 0;
  private readonly codes: number[];

  /** `capacity` is the most points along an axis. */
  constructor(
    private readonly kernels: Kernels,
    private readonly terms: readonly ListedTerm[],
    capacity: number,
  ) {
    this.registers = terms.map((term) => this.createRegister(term, capacity));
    this.ranges = terms.map(({ value }) => [value, value]);
    this.codes = terms.map(({ operator }) => TERM_OPERATORS.findIndex((own) => own === operator));
  }

  get result(): Register {
    return this.registers[this.terms.length - 1];
  }

  setAxis(axis: Axis, points: ArrayLike<number>): void {
    this.counts[axis] = points.length;
    const term = this.terms.findIndex(({ operator }) => operator === axis);
    if (term >= 0) this.kernels.doubles.set(points, this.registers[term].first);
  }

  /** After x, z and the flat inputs are set. */
  enterColumn(): void {
    this.terms.forEach(({ axes }, term) => {
      if (axes !== 0 && (axes & AXIS_BITS.y) === 0) this.measure(term);
    });
  }

  /** After y is set. Returns the range of the result. */
  bound(): Range {
    const { terms, ranges } = this;
    terms.forEach((own, term) => {
      if ((own.axes & AXIS_BITS.y) === 0 || own.operator === 'input') return;
      if (own.axes === ALL_AXES) ranges[term] = boundTerm(own, ranges);
      else this.measure(term);
    });
    return ranges[terms.length - 1];
  }

  /** After `bound`, and once all inputs are set. */
  run(): void {
    this.terms.forEach(({ axes }, term) => axes === ALL_AXES && this.apply(term));
  }

  private createRegister({ axes, value }: ListedTerm, capacity: number): Register {
    const { kernels } = this;
    const strides = { x: 0, y: 0, z: 0 };
    let length = 1;
    for (const axis of ['x', 'z', 'y'] as const) {
      if ((axes & AXIS_BITS[axis]) === 0) continue;
      strides[axis] = length;
      length *= capacity;
    }
    const [first, description] = [kernels.allocate(length * 8) / 8, kernels.allocate(16)];
    const inBytes = [first, strides.x, strides.z, strides.y].map((doubles) => doubles * 8);
    kernels.integers.set(inBytes, description / 4);
    kernels.doubles[first] = value;
    return { first, strides, description };
  }

  private countAlong(term: number, axis: Axis): number {
    return this.terms[term].axes & AXIS_BITS[axis] ? this.counts[axis] : 1;
  }

  private apply(term: number): void {
    const { operator, operands, value } = this.terms[term];
    if (operands.length === 0) return;
    const [a, b = a, c = a] = operands;
    const { registers } = this;
    const columns = this.countAlong(term, 'x');
    const lines = this.countAlong(term, 'z');
    const layers = this.countAlong(term, 'y');
    this.work += columns * lines * layers * (OPERATOR_WORK[operator] ?? USUAL_WORK);
    this.kernels.run.applyTerm(
      this.codes[term],
      value,
      registers[term].description,
      registers[a].description,
      registers[b].description,
      registers[c].description,
      columns,
      lines,
      layers,
    );
  }

  /** Works a term out, and takes its true extremes as its range. */
  private measure(term: number): void {
    this.apply(term);
    const { first, strides } = this.registers[term];
    const { doubles } = this.kernels;
    const columns = this.countAlong(term, 'x');
    let low = Infinity;
    let high = -Infinity;
    for (let layer = this.countAlong(term, 'y') - 1; layer >= 0; layer--) {
      for (let line = this.countAlong(term, 'z') - 1; line >= 0; line--) {
        const start = first + layer * strides.y + line * strides.z;
        for (let at = start; at < start + columns; at++) {
          if (doubles[at] < low) low = doubles[at];
          if (doubles[at] > high) high = doubles[at];
        }
      }
    }
    this.ranges[term] = [low, high];
  }
}
