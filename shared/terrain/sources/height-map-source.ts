// A height map. It is read with a cubic spline, so that its slopes show no sign of its pixels.
import { coverAlong, pixelAt, placeMap, shareAcross, type MapPlacement } from './map-placement.ts';
import { Resampler, type SampleBox, type Taps } from './resample.ts';
import type { HeightMapStep } from './settings.ts';
import { padRow, type Berth, type Source } from './source.ts';

export class HeightMapSource implements Source {
  private readonly placement: MapPlacement;
  private readonly resampler: Resampler;
  private readonly box: SampleBox;
  /** Along x and along z. */
  private readonly covers: Float64Array[];

  constructor(
    private readonly berth: Berth,
    private readonly settings: HeightMapStep,
  ) {
    const { samples, size } = settings;
    const { layout } = berth.grid;
    this.placement = placeMap(settings, size);
    this.resampler = new Resampler(layout, 4);
    this.box = { samples, first: 0, strides: { x: 1, y: 0, z: size[0] } };
    this.covers = [0, 1].map(() => new Float64Array(layout.size));
  }

  get work(): number {
    return this.resampler.work;
  }

  run(): void {
    const { resampler, settings } = this;
    const { grid, kernels, inputs, out } = this.berth;
    const { layout, start } = grid;
    this.setAxis(0, resampler.x, start.x, settings.size[0]);
    this.setAxis(1, resampler.z, start.z, settings.size[2]);
    resampler.blendLayer(this.box, 0);

    const beyond = grid.sample(inputs[0]) / 4;
    const { floats } = kernels;
    const [lowest, highest] = settings.heights;
    const metresPerLevel = (highest - lowest) / settings.full;
    const [alongX, alongZ] = this.covers;
    for (let line = 0, from = 0; line < layout.size; line++) {
      const row = line * layout.row;
      for (let column = 0; column < layout.size; column++) {
        const cover = alongX[column] * alongZ[line];
        const height = lowest + resampler.plane[from++] * metresPerLevel;
        floats[out / 4 + row + column] =
          height * cover + floats[beyond + row + column] * (1 - cover);
      }
      padRow(floats, out / 4 + row, layout);
    }
  }

  private setAxis(axis: number, taps: Taps, first: number, pixels: number): void {
    const { placement } = this;
    const indexOf = (position: number): number => pixelAt(placement, position, pixels);
    for (let point = 0; point < taps.count; point++) {
      const metres = first + point * this.berth.grid.start.spacing;
      taps.place(point, shareAcross(placement, axis, metres) * pixels - 0.5, indexOf);
      this.covers[axis][point] = coverAlong(placement, axis, metres);
    }
  }
}
