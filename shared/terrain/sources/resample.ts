// Reads a grid of measurements between its samples, with a B-spline, one axis at a time. A B-spline never
// overshoots, so the extremes of the samples that it touches bound it.
import type { GridLayout } from '../lattice.ts';

/** The samples that it blends along an axis: 2 is linear, 3 quadratic and 4 cubic. */
type Width = 2 | 3 | 4;

/** Of one weighted sample, against a SIMD addition. */
const TAP_WORK = 7;

function weigh(width: Width, t: number): number[] {
  const rest = 1 - t;
  if (width === 2) return [rest, t];
  if (width === 3) return [(rest * rest) / 2, 0.5 + t * rest, (t * t) / 2];
  const near = (u: number): number => 2 / 3 - u * u * (1 - u / 2);
  return [(rest * rest * rest) / 6, near(t), near(rest), (t * t * t) / 6];
}

/** For each point along one axis, the samples that it blends and their weights. */
export class Taps {
  readonly indices: Int32Array;
  readonly weights: Float64Array;

  constructor(
    readonly count: number,
    readonly width: Width,
  ) {
    this.indices = new Int32Array(count * width);
    this.weights = new Float64Array(count * width);
  }

  /** `position` is in samples. `indexOf` says where a sample is kept, or -1 for one that counts as 0. */
  place(point: number, position: number, indexOf: (sample: number) => number): void {
    const { width } = this;
    const shifted = position - (width - 2) / 2;
    const first = Math.floor(shifted);
    weigh(width, shifted - first).forEach((weight, tap) => {
      const index = weight > 0 ? indexOf(first + tap) : -1;
      this.indices[point * width + tap] = Math.max(index, 0);
      this.weights[point * width + tap] = index < 0 ? 0 : weight;
    });
  }
}

/** Samples in rows along x. */
export interface SampleBox {
  readonly samples: ArrayLike<number>;
  readonly first: number;
  readonly strides: { readonly x: number; readonly y: number; readonly z: number };
}

export class Resampler {
  readonly x: Taps;
  readonly y: Taps;
  readonly z: Taps;
  /** The last result: a square with no padding. */
  readonly plane: Float64Array;
  work = 0;
  /** The layers last blended along x and z, since neighbouring heights mostly share them. */
  private readonly layers: { index: number; values: Float64Array }[];

  constructor({ size }: GridLayout, width: Width) {
    [this.x, this.y, this.z] = [0, 1, 2].map(() => new Taps(size, width));
    this.plane = new Float64Array(size * size);
    this.layers = Array.from({ length: width }, () => ({ index: -1, values: this.plane.slice() }));
  }

  /** Blends one layer of the box along x and z. */
  blendLayer({ samples, first, strides }: SampleBox, layer: number, out = this.plane): void {
    const { count, width, indices, weights } = this.x;
    const stepX = strides.x;
    out.fill(0);
    for (let tapZ = 0; tapZ < count * width; tapZ++) {
      const weightZ = this.z.weights[tapZ];
      if (weightZ === 0) continue;
      const from = first + layer * strides.y + this.z.indices[tapZ] * strides.z;
      const to = Math.floor(tapZ / width) * count;
      for (let column = 0, tap = 0; column < count; column++) {
        let sum = 0;
        for (const end = tap + width; tap < end; tap++)
          sum += weights[tap] * samples[from + indices[tap] * stepX];
        out[to + column] += weightZ * sum;
      }
      this.work += count * width * TAP_WORK;
    }
  }

  /** Leaves the blend at each height in `plane`, in turn. */
  forEachHeight(box: SampleBox, visit: (height: number) => void): void {
    const { plane, layers } = this;
    const { count, width, indices, weights } = this.y;
    for (const layer of layers) layer.index = -1;
    for (let height = 0; height < count; height++) {
      plane.fill(0);
      for (let tap = height * width; tap < (height + 1) * width; tap++) {
        const weight = weights[tap];
        if (weight === 0) continue;
        const layer = layers[indices[tap] % width];
        const { values } = layer;
        if (layer.index !== indices[tap])
          this.blendLayer(box, (layer.index = indices[tap]), values);
        for (let at = 0; at < plane.length; at++) plane[at] += weight * values[at];
      }
      this.work += plane.length * (width + 1) * TAP_WORK;
      visit(height);
    }
  }
}
