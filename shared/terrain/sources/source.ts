// A step that keeps something of its own from one grid to the next, and bounds itself.
import type { Intervals } from '../field/intervals.ts';
import type { Kernels } from '../field/kernels.ts';
import type { GridState } from '../field/runners.ts';

export interface Source {
  /** For a step that is not flat. It is called for every grid, and before `run`. */
  bound?(): void;
  /** Fills the step's register. */
  run(): void;
  /** All that it has done so far, in additions of one sample, from which a recipe's cost is judged. */
  readonly work: number;
}

/** Where a source is in its sampler. */
export interface Berth {
  readonly kernels: Kernels;
  readonly grid: GridState;
  readonly intervals: Intervals;
  readonly step: number;
  readonly inputs: readonly number[];
  readonly out: number;
  /** A flat step's value at any one place, which leaves the present grid alone. */
  readonly flatValueAt: (step: number, x: number, z: number) => number;
}

/** Tells when a sampler has moved to another column of grids. */
export class ColumnWatch {
  private readonly last = { x: NaN, z: NaN, spacing: NaN };

  hasMoved({ start: { x, z, spacing } }: GridState): boolean {
    const { last } = this;
    if (last.x === x && last.z === z && last.spacing === spacing) return false;
    [last.x, last.z, last.spacing] = [x, z, spacing];
    return true;
  }
}

/** Fills the padding of the row that starts at `at` with its last sample, which keeps its extremes. */
export function padRow(floats: Float32Array, at: number, { size, row }: GridState['layout']): void {
  for (let column = size; column < row; column++) floats[at + column] = floats[at + size - 1];
}
