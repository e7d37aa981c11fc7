// A formula that is worked out at every sample.
import { clamp } from '../../maths/scalar.ts';
import { ALL_AXES } from '../formula/terms.ts';
import type { FormulaStep } from './settings.ts';
import { ColumnWatch, padRow, type Berth, type Source } from './source.ts';
import { TermGrid } from './term-grid.ts';

/** As for a recipe's constants, so that the steps after it do not overflow. */
const LIMIT = 1e6;
/** Of moving one sample between floats and doubles. */
const COPY_WORK = 7;

export class FormulaSource implements Source {
  private readonly terms: TermGrid;
  private readonly column = new ColumnWatch();
  private readonly points: Float64Array;
  private readonly flatInputs: number[];
  private readonly volumeInputs: number[];

  constructor(
    private readonly berth: Berth,
    private readonly settings: FormulaStep,
    private readonly isFlat: boolean,
  ) {
    const { terms } = settings;
    this.terms = new TermGrid(berth.kernels, terms, berth.grid.layout.size);
    this.points = new Float64Array(berth.grid.layout.size);
    const inputs = [...terms.keys()].filter((term) => terms[term].operator === 'input');
    this.flatInputs = inputs.filter((term) => terms[term].axes !== ALL_AXES);
    this.volumeInputs = inputs.filter((term) => terms[term].axes === ALL_AXES);
  }

  get work(): number {
    return this.terms.work;
  }

  bound(): void {
    const { intervals, step } = this.berth;
    this.followColumn();
    this.setAxis('y');
    for (const term of this.volumeInputs) {
      const input = this.settings.terms[term].value;
      // An unbounded input can come out as NaN, which would compare as false with everything.
      const isKnown = intervals.low[input] <= intervals.high[input];
      this.terms.ranges[term] = isKnown
        ? [intervals.low[input], intervals.high[input]]
        : [-Infinity, Infinity];
    }
    const [low, high] = this.terms.bound();
    intervals.set(step, clamp(low, -LIMIT, LIMIT), clamp(high, -LIMIT, LIMIT));
  }

  run(): void {
    this.followColumn();
    for (const term of this.volumeInputs) this.copyIn(term, this.points.length);
    this.terms.run();
    const { floats, doubles } = this.berth.kernels;
    const { layout } = this.berth.grid;
    const { first, strides } = this.terms.result;
    const stepX = strides.x;
    this.forEachRow(this.isFlat ? 1 : layout.size, this.berth.out, (at, line, layer) => {
      const from = first + line * strides.z + layer * strides.y;
      for (let column = 0; column < layout.size; column++)
        floats[at + column] = clamp(doubles[from + column * stepX], -LIMIT, LIMIT);
      padRow(floats, at, layout);
    });
  }

  private followColumn(): void {
    if (!this.column.hasMoved(this.berth.grid)) return;
    this.setAxis('x');
    this.setAxis('z');
    for (const term of this.flatInputs) this.copyIn(term, 1);
    this.terms.enterColumn();
  }

  private setAxis(axis: 'x' | 'y' | 'z'): void {
    const { start } = this.berth.grid;
    const { points } = this;
    for (let i = 0; i < points.length; i++)
      points[i] = (start[axis] + i * start.spacing) / this.settings.scale;
    this.terms.setAxis(axis, points);
  }

  private copyIn(term: number, layers: number): void {
    const { grid, kernels } = this.berth;
    const pointer = grid.sample(this.settings.terms[term].value);
    const { floats, doubles } = kernels;
    const { first, strides } = this.terms.registers[term];
    this.forEachRow(layers, pointer, (at, line, layer) => {
      const to = first + line * strides.z + layer * strides.y;
      // The sum makes -0 into 0. Which of them a step gives can depend on what was skipped.
      for (let column = 0; column < grid.layout.size; column++)
        doubles[to + column] = floats[at + column] + 0;
    });
  }

  /** `at` is where the row of the register at `pointer` starts in the kernels' floats. */
  private forEachRow(
    layers: number,
    pointer: number,
    visit: (at: number, line: number, layer: number) => void,
  ): void {
    const { size, row } = this.berth.grid.layout;
    this.terms.work += layers * size * size * COPY_WORK;
    for (let layer = 0, at = pointer / 4; layer < layers; layer++)
      for (let line = 0; line < size; line++, at += row) visit(at, line, layer);
  }
}
