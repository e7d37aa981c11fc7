// Runs a program over one grid at a time. Flat steps run once for a whole column of grids. The other
// steps are first bounded, which proves most grids empty, and then run only if they can change the
// result (as in Matthew Keeter, "Massively Parallel Rendering of Complex Closed-Form Implicit Surfaces").
import {
  gridSpanMetres,
  gridStartMetres,
  voxelMetres,
  type GridAddress,
  type GridLayout,
} from '../lattice.ts';
import { createSource } from '../sources/create-source.ts';
import type { Berth, Source } from '../sources/source.ts';
import { Intervals } from './intervals.ts';
import type { Kernels } from './kernels.ts';
import type { Operator, Program, ScatterSettings } from './program.ts';
import { createRunner, type GridState, type Runner } from './runners.ts';
import { NO_SOLID, type Scatter, type Solid } from './scatter.ts';
import { solidDistanceRange } from './solid-kernels.ts';

const NOT_SAMPLED = 0;

export class Sampler implements GridState {
  readonly start = { x: NaN, y: 0, z: 0, spacing: 0 };
  readonly intervals: Intervals;
  /** For each step: how often it has run, and its source if it is one. Cost is judged from these. */
  readonly runCounts: Float64Array;
  readonly sources: readonly (Source | undefined)[];
  private span = 0;
  private isSurveyed = false;
  /** For each step: its own grid in the kernels' memory. */
  private readonly registers: number[];
  private readonly runners: Runner[];
  private readonly operators: (Operator | undefined)[];
  /** For each step: where its samples are for the present grid, which may be another's register. */
  private readonly results: Int32Array;
  /** `results` as it is in a new column, where only the constants are known. */
  private readonly constants: Int32Array;
  private readonly solids: Solid[][];
  private readonly measured: number;
  private readonly volumeSteps: number[];
  /** The flat steps that other steps' bounds start from. */
  private readonly flatOperands: number[];

  constructor(
    private readonly kernels: Kernels,
    private readonly program: Program,
    readonly layout: GridLayout,
    private readonly scatters: ReadonlyMap<number, Scatter>,
    flatValueAt: Berth['flatValueAt'],
  ) {
    const { steps } = program;
    this.intervals = new Intervals(steps.length);
    this.solids = steps.map(() => []);
    this.measured = kernels.allocate(8);
    this.registers = steps.map(({ flat }) =>
      kernels.allocate(4 * (flat ? layout.layer : layout.count)),
    );
    this.runCounts = new Float64Array(steps.length);
    const shared = { kernels, grid: this, intervals: this.intervals, flatValueAt };
    this.sources = steps.map(({ settings, inputs, flat }, step) =>
      settings.kind === 'source'
        ? createSource(
            { ...shared, step, inputs, out: this.registers[step] },
            settings.source,
            flat,
          )
        : undefined,
    );
    this.runners = steps.map((_, step) =>
      createRunner(kernels, this, steps, step, this.registers[step]),
    );
    this.operators = steps.map(({ settings }) =>
      settings.kind === 'combine' ? settings.operator : undefined,
    );
    this.constants = Int32Array.from(steps, ({ settings }, step) =>
      settings.kind === 'constant' ? this.run(step) : NOT_SAMPLED,
    );
    this.results = this.constants.slice();
    this.volumeSteps = [...steps.keys()].filter((step) => !steps[step].flat);
    const operands = this.volumeSteps.flatMap((step) =>
      this.operators[step] ? steps[step].inputs : [],
    );
    this.flatOperands = [...new Set(operands)].filter((step) => steps[step].flat);
  }

  /** Readies the flat steps, which run when they are first sampled. */
  moveToColumn(level: number, x: number, z: number): void {
    const { start, layout } = this;
    const startX = gridStartMetres(layout, level, x);
    const startZ = gridStartMetres(layout, level, z);
    if (start.x === startX && start.z === startZ && start.spacing === voxelMetres(level)) return;
    start.x = startX;
    start.z = startZ;
    start.spacing = voxelMetres(level);
    this.span = gridSpanMetres(layout, level);
    this.results.set(this.constants);
    this.isSurveyed = false;
  }

  /** Bounds every step over a grid, without sampling it. */
  moveTo({ level, x, y, z }: GridAddress): void {
    this.moveToColumn(level, x, z);
    if (!this.isSurveyed) this.surveyColumn();
    this.start.y = gridStartMetres(this.layout, level, y);
    for (const step of this.volumeSteps) {
      this.bound(step);
      this.results[step] = NOT_SAMPLED;
    }
  }

  /** False only if the present grid is proved to be all air or all rock. */
  mayHoldSurface(): boolean {
    const { density } = this.program;
    return !(this.intervals.low[density] >= 0 || this.intervals.high[density] < 0);
  }

  /** A pointer to a step's samples in the present grid, good until the next move. */
  sample(step: number): number {
    if (this.results[step] === NOT_SAMPLED) {
      this.results[step] = this.program.steps[step].flat
        ? this.sampleFlat(step)
        : this.sampleVolume(step);
    }
    return this.results[step];
  }

  solidsOf(step: number): readonly Solid[] {
    return this.solids[step];
  }

  findSolids(step: number): Solid[] {
    const { x, z, spacing } = this.start;
    return this.scatters.get(step)?.solidsOver(x, z, this.span, spacing) ?? [];
  }

  runSource(step: number): void {
    this.sources[step]?.run();
  }

  private run(step: number): number {
    this.runCounts[step]++;
    this.runners[step]();
    return this.registers[step];
  }

  /** Recipes switch a landform off by multiplying it with a mask, which they write last. */
  private sampleFlat(step: number): number {
    if (this.operators[step] !== 'multiply') return this.run(step);
    const mask = this.program.steps[step].inputs[1];
    this.measure(mask);
    return this.intervals.low[mask] === 0 && this.intervals.high[mask] === 0
      ? this.sample(mask)
      : this.run(step);
  }

  private sampleVolume(step: number): number {
    const { steps } = this.program;
    const { low, high } = this.intervals;
    if (low[step] === high[step]) {
      this.kernels.run.fill(this.registers[step], this.layout.count * 4, low[step]);
      return this.registers[step];
    }
    const winner = this.intervals.winner(this.operators[step], steps[step].inputs);
    return winner >= 0 && !steps[winner].flat ? this.sample(winner) : this.run(step);
  }

  private surveyColumn(): void {
    const { x, z, spacing } = this.start;
    for (const [step, scatter] of this.scatters)
      this.solids[step] = scatter.solidsOver(x, z, this.span, spacing);
    for (const step of this.flatOperands) this.measure(step);
    this.isSurveyed = true;
  }

  /** A flat step's bounds are its true extremes in the column. */
  private measure(step: number): void {
    const { run, floats } = this.kernels;
    run.measure(this.measured, this.sample(step), this.layout.layer * 4);
    this.intervals.set(step, floats[this.measured / 4], floats[this.measured / 4 + 1]);
  }

  private bound(step: number): void {
    const definition = this.program.steps[step];
    const { settings } = definition;
    if (settings.kind === 'height')
      this.intervals.set(step, this.start.y, this.start.y + this.span);
    else if (settings.kind === 'scatter')
      this.intervals.set(step, this.nearestSolid(step, settings), NO_SOLID);
    else if (settings.kind === 'source') this.sources[step]?.bound?.();
    else this.intervals.derive(step, definition);
  }

  private nearestSolid(step: number, { shape }: ScatterSettings): number {
    const { start, span } = this;
    let nearest = NO_SOLID;
    for (const solid of this.solids[step]) {
      if (Math.abs(start.y + span / 2 - solid.y) > span / 2 + solid.reach) continue;
      nearest = Math.min(nearest, solidDistanceRange(this.kernels, shape, solid, start, span)[0]);
    }
    return nearest;
  }
}
