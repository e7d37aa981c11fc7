// A formula of whole numbers. Its yes or no is asked at each whole-number point, which stands for a cube
// around it, and blended between them. Faces come out flat, and edges and single steps bevelled.
import { VOXEL_METRES } from '../lattice.ts';
import { Resampler } from './resample.ts';
import type { FormulaStep } from './settings.ts';
import { ColumnWatch, padRow, type Berth, type Source } from './source.ts';
import { TermGrid } from './term-grid.ts';

export class CubesSource implements Source {
  private readonly terms: TermGrid;
  private readonly resampler: Resampler;
  private readonly column = new ColumnWatch();
  /** The density in a cube of air. It then changes by 1 a metre across a face, or more. */
  private readonly air: number;

  constructor(
    private readonly berth: Berth,
    private readonly settings: FormulaStep,
  ) {
    const { layout } = berth.grid;
    this.terms = new TermGrid(berth.kernels, settings.terms, 2 * layout.size);
    this.resampler = new Resampler(layout, 2);
    this.air = Math.fround(Math.max(settings.scale / 2, VOXEL_METRES));
  }

  get work(): number {
    return this.terms.work + this.resampler.work;
  }

  bound(): void {
    const { grid, intervals, step } = this.berth;
    if (this.column.hasMoved(grid)) {
      this.setAxis('x');
      this.setAxis('z');
      this.terms.enterColumn();
    }
    this.setAxis('y');
    const [low, high] = this.terms.bound();
    intervals.set(step, high > 0 ? -this.air : this.air, low < 1 ? this.air : -this.air);
  }

  run(): void {
    const { kernels, grid, out } = this.berth;
    const { layout } = grid;
    const { floats, doubles } = kernels;
    const { air, resampler } = this;
    const { plane } = resampler;
    this.terms.run();
    resampler.forEachHeight({ ...this.terms.result, samples: doubles }, (height) => {
      for (let line = 0, from = 0; line < layout.size; line++) {
        const at = out / 4 + height * layout.layer + line * layout.row;
        for (let column = 0; column < layout.size; column++)
          floats[at + column] = air * (1 - 2 * plane[from++]);
        padRow(floats, at, layout);
      }
    });
  }

  /** Lists just the whole numbers that the samples lie at or between. */
  private setAxis(axis: 'x' | 'y' | 'z'): void {
    const { start, layout } = this.berth.grid;
    const wholes: number[] = [];
    const indexOf = (whole: number): number => {
      const index = wholes.indexOf(whole, -2);
      return index < 0 ? wholes.push(whole) - 1 : index;
    };
    for (let point = 0; point < layout.size; point++) {
      const position = (start[axis] + point * start.spacing) / this.settings.scale;
      this.resampler[axis].place(point, position, indexOf);
    }
    this.terms.setAxis(axis, wholes);
  }
}
