// A scan cut at a threshold, placed once or as a square of copies. All around it, it counts as 0.
import { clamp } from '../../maths/scalar.ts';
import { AXES } from '../../maths/vector.ts';
import { Resampler, type SampleBox } from './resample.ts';
import type { VolumeStep } from './settings.ts';
import { ColumnWatch, padRow, type Berth, type Source } from './source.ts';
import { boundBricks, listBricksTouched } from './volume-bricks.ts';

type Axis = (typeof AXES)[number];

/** In samples: about how wide an edge is once it is blended, and so how far it reaches past the box. */
const EDGE_SAMPLES = 2;
/** Covers rounding in a blend, as a share of the greatest sample. */
const BLEND_SLACK = 1e-9;

export class VolumeSource implements Source {
  private readonly resampler: Resampler;
  private readonly column = new ColumnWatch();
  private readonly box: SampleBox;
  private readonly sampleMetres: number;
  private readonly metresPerLevel: number;
  private readonly touched: Record<Axis, number[]> = { x: [], y: [], z: [] };
  /** For each point along each axis, the metres by which it is past the reach of the scan. */
  private readonly outside: Record<Axis, number[]> = { x: [], y: [], z: [] };
  /** Whether a blend along each axis takes in the emptiness around the scan. */
  private readonly overhangs = { x: false, y: false, z: false };

  constructor(
    private readonly berth: Berth,
    private readonly settings: VolumeStep,
  ) {
    const { samples, size, metres, level, full } = settings;
    this.resampler = new Resampler(berth.grid.layout, 3);
    this.box = { samples, first: 0, strides: { x: 1, z: size[0], y: size[0] * size[2] } };
    this.sampleMetres = metres / Math.max(...size);
    this.metresPerLevel = (EDGE_SAMPLES * this.sampleMetres) / Math.min(level, full - level);
  }

  get work(): number {
    return this.resampler.work;
  }

  bound(): void {
    const { grid, intervals, step } = this.berth;
    if (this.column.hasMoved(grid)) {
      this.setAxis('x');
      this.setAxis('z');
    }
    this.setAxis('y');
    const [least, most] = boundBricks(this.settings, this.touched);
    const lowest = AXES.some((axis) => this.overhangs[axis]) ? 0 : least;
    const slack = this.settings.full * BLEND_SLACK;
    const nearest = Math.max(...AXES.map((axis) => Math.min(...this.outside[axis])));
    const farthest = Math.max(...AXES.flatMap((axis) => this.outside[axis]));
    intervals.set(
      step,
      this.densityOf(most + slack, nearest),
      this.densityOf(lowest - slack, farthest),
    );
  }

  run(): void {
    const { kernels, grid, out } = this.berth;
    const { layout } = grid;
    const { floats } = kernels;
    const { plane } = this.resampler;
    const { x: alongX, y: alongY, z: alongZ } = this.outside;
    this.resampler.forEachHeight(this.box, (height) => {
      for (let line = 0, from = 0; line < layout.size; line++) {
        const at = out / 4 + height * layout.layer + line * layout.row;
        const outside = Math.max(alongY[height], alongZ[line]);
        for (let column = 0; column < layout.size; column++)
          floats[at + column] = this.densityOf(plane[from++], Math.max(outside, alongX[column]));
        padRow(floats, at, layout);
      }
    });
  }

  /** It keeps growing outside, or it would flatten the density of any land that it is added to. */
  private densityOf(sample: number, outside: number): number {
    return (this.settings.level - sample) * this.metresPerLevel + outside;
  }

  /** The metres from the middle of the nearest copy. */
  private fromMiddle(axis: Axis, metres: number): number {
    const { base, size, copies = 1, gap = 0 } = this.settings;
    const index = AXES.indexOf(axis);
    const side = size[index] * this.sampleMetres;
    const offset = metres - base[index];
    if (axis === 'y') return offset - side / 2;
    const pitch = side + gap;
    if (copies === 'endless') return offset - Math.round(offset / pitch) * pitch;
    const middle = (copies - 1) / 2;
    return offset - (clamp(Math.round(offset / pitch + middle), 0, copies - 1) - middle) * pitch;
  }

  private setAxis(axis: Axis): void {
    const { start, layout } = this.berth.grid;
    const count = this.settings.size[AXES.indexOf(axis)];
    const indexOf = (sample: number): number => {
      if (sample >= 0 && sample < count) return sample;
      this.overhangs[axis] = true;
      return -1;
    };
    this.overhangs[axis] = false;
    for (let point = 0; point < layout.size; point++) {
      const offset = this.fromMiddle(axis, start[axis] + point * start.spacing) / this.sampleMetres;
      const beyond = Math.abs(offset) - count / 2 - EDGE_SAMPLES;
      this.outside[axis][point] = Math.max(0, beyond) * this.sampleMetres;
      this.resampler[axis].place(point, offset + (count - 1) / 2, indexOf);
    }
    this.touched[axis] = listBricksTouched(this.resampler[axis]);
  }
}
