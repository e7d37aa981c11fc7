// Reads a scan upright, on a grid of another size, by blending between its samples.
import { clamp, lerp } from '../../../maths/scalar.ts';
import type { Size } from '../../solid.ts';
import type { Volume } from './volume.ts';

/** For each voxel along one of our axes: the offsets of the samples on each side, and how near the second is. */
export interface Taps {
  before: Int32Array;
  after: Int32Array;
  shares: Float64Array;
}

export function createTaps(
  { sides, orientation }: Volume,
  { low, counts }: { low: number[]; counts: number[] },
  size: Size,
): Taps[] {
  const strides = [1, sides[0], sides[0] * sides[1]];
  return orientation.map(({ axis, sign }, ours) => {
    const places = new Float64Array(size[ours]).map((_, voxel) =>
      clamp(low[axis] + ((voxel + 0.5) * counts[axis]) / size[ours] - 0.5, 0, sides[axis] - 1),
    );
    if (sign < 0) places.reverse();
    return {
      before: Int32Array.from(places, (place) => Math.floor(place) * strides[axis]),
      after: Int32Array.from(places, (place) => Math.ceil(place) * strides[axis]),
      shares: places.map((place) => place % 1),
    };
  });
}

/** Returns a reader of one level layer, which starts at `offset`. What is not a number counts as `least`. */
export function createLayerBlender(
  { sampleAt }: Volume,
  [across, , along]: Taps[],
  least: number,
): (offset: number, x: number, z: number) => number {
  const valueAt = (index: number): number => {
    const value = sampleAt(index);
    return Number.isFinite(value) ? value : least;
  };
  const blendRow = (offset: number, x: number): number => {
    const before = valueAt(offset + across.before[x]);
    return across.shares[x] > 0
      ? lerp(before, valueAt(offset + across.after[x]), across.shares[x])
      : before;
  };
  return (offset: number, x: number, z: number): number => {
    const before = blendRow(offset + along.before[z], x);
    return along.shares[z] > 0
      ? lerp(before, blendRow(offset + along.after[z], x), along.shares[z])
      : before;
  };
}
