// Constructive solid geometry: each solid in turn is added to the earlier ones, or cut out of them.
import { NO_SOLID, touchesSamples } from '../field/scatter.ts';
import { joinSolid, solidDistanceRange } from '../field/solid-kernels.ts';
import type { SolidsStep } from './settings.ts';
import { SolidIndex, type CountedSolid } from './solid-index.ts';
import { ColumnWatch, type Berth, type Source } from './source.ts';

/** Against a SIMD addition: for looking at a solid, for bounding it, and for each of its samples. */
const WORK = { examine: 60, bound: 300, sample: 5 };

/** A field's samplers share one. */
const indices = new WeakMap<SolidsStep, SolidIndex>();

export class SolidsSource implements Source {
  work = 0;
  private readonly column = new ColumnWatch();
  private inColumn: readonly CountedSolid[] = [];
  /** Those that can change a sample of the present grid. */
  private readonly active: CountedSolid[] = [];

  constructor(
    private readonly berth: Berth,
    private readonly settings: SolidsStep,
  ) {}

  bound(): void {
    const { grid, kernels, intervals, step } = this.berth;
    const { start } = grid;
    const span = (grid.layout.size - 1) * start.spacing;
    if (this.column.hasMoved(grid)) this.enterColumn();
    const spans = (first: number, centre: number, reach: number): boolean =>
      first >= centre - reach && first + span <= centre + reach;
    let [low, high] = [NO_SOLID, NO_SOLID];
    this.active.length = 0;
    for (const solid of this.inColumn) {
      const { x, y, z, reach, shape, isCut } = solid;
      if (!touchesSamples(y, reach, start.y, span, start.spacing)) continue;
      this.work += WORK.bound;
      const [nearest, farthest] = solidDistanceRange(kernels, shape, solid, start, span);
      if (isCut ? -nearest <= low : nearest >= high) continue;
      const reachesAll =
        spans(start.x, x, reach) && spans(start.y, y, reach) && spans(start.z, z, reach);
      if (isCut)
        [low, high] = [reachesAll ? Math.max(low, -farthest) : low, Math.max(high, -nearest)];
      else [low, high] = [Math.min(low, nearest), reachesAll ? Math.min(high, farthest) : high];
      this.active.push(solid);
    }
    intervals.set(step, low, high);
  }

  run(): void {
    const { grid, kernels, out } = this.berth;
    const { size, row, count } = grid.layout;
    const { start } = grid;
    kernels.run.fill(out, count * 4, NO_SOLID);
    for (const solid of this.active) {
      joinSolid(kernels, out, size, start, solid.shape, solid, solid.isCut);
      const across = Math.min(size, (2 * solid.reach) / start.spacing + 1);
      this.work += across * across * row * WORK.sample;
    }
  }

  private enterColumn(): void {
    const { settings } = this;
    const { grid, inputs, flatValueAt } = this.berth;
    const index =
      indices.get(settings) ?? new SolidIndex(settings, (x, z) => flatValueAt(inputs[0], x, z));
    indices.set(settings, index);
    const { solids, examined } = index.find(grid);
    this.inColumn = solids;
    this.work += examined * WORK.examine;
  }
}
