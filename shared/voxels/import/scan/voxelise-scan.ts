// Cuts a scan at a threshold, on a grid of cubes that is cropped to what is left, and colours it by value.
import { InputError } from '../../../errors.ts';
import { clamp, lerp } from '../../../maths/scalar.ts';
import { countVoxels, type Size, type Solid } from '../../solid.ts';
import { matte, type Swatch } from '../../voxel-object.ts';
import type { OnProgress } from '../conversion.ts';
import { scaleSize } from '../resample.ts';
import { SlabWriter } from '../slab-writer.ts';
import { chooseThreshold, findRange, type Range } from './threshold.ts';
import type { Volume } from './volume.ts';

/** From the threshold to the greatest value: clay, sand and ivory, which suit flesh and bone. */
const GRADIENT = [
  [0xc0, 0x84, 0x68],
  [0xe2, 0xc8, 0xa2],
  [0xfa, 0xf6, 0xec],
];
/** Few enough that noise does not break every run. */
const GRADIENT_STEPS = 32;
/** Uneven spacing does not stretch a scan past this unless a resolution asks for it. */
const MAX_STRETCHED_VOXELS = 1024;

export interface ScanOptions {
  resolution?: number;
  /** Samples of at least this value are solid. */
  threshold?: number;
}

/** For each voxel along one of our axes: the offsets of the samples on each side, and how near the second is. */
interface Taps {
  before: Int32Array;
  after: Int32Array;
  shares: Float64Array;
}

function createGradient(): Swatch[] {
  return Array.from({ length: GRADIENT_STEPS }, (_, step) => {
    const along = (step / GRADIENT_STEPS) * (GRADIENT.length - 1);
    const [from, to] = GRADIENT.slice(Math.floor(along));
    return matte(
      from.reduce(
        (colour, value, i) => (colour << 8) | Math.round(lerp(value, to[i], along % 1)),
        0,
      ),
    );
  });
}

/** The box around the solid samples, along the file's axes. */
function findSolidBox(
  { sides, sampleAt }: Volume,
  threshold: number,
): { low: number[]; counts: number[] } {
  const isUsed = sides.map((side) => new Uint8Array(side));
  for (let z = 0, index = 0; z < sides[2]; z++) {
    for (let y = 0; y < sides[1]; y++) {
      for (let x = 0; x < sides[0]; x++, index++)
        if (sampleAt(index) >= threshold) isUsed[0][x] = isUsed[1][y] = isUsed[2][z] = 1;
    }
  }
  const low = isUsed.map((flags) => flags.indexOf(1));
  return { low, counts: isUsed.map((flags, axis) => flags.lastIndexOf(1) + 1 - low[axis]) };
}

function createTaps(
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

function cutVolume(
  { sampleAt }: Volume,
  [across, up, along]: Taps[],
  size: Size,
  range: Range & { threshold: number },
  onProgress?: OnProgress,
): Solid {
  const { least, most, threshold } = range;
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
  const blendLayer = (offset: number, x: number, z: number): number => {
    const before = blendRow(offset + along.before[z], x);
    return along.shares[z] > 0
      ? lerp(before, blendRow(offset + along.after[z], x), along.shares[z])
      : before;
  };

  const stepsPerValue = most > threshold ? (GRADIENT_STEPS - 1) / (most - threshold) : 0;
  const writer = new SlabWriter(size);
  for (let z = 0; z < size[2]; z++) {
    for (let x = 0; x < size[0]; x++) {
      for (let y = 0, before = 0, after = 0; y < size[1]; y++) {
        if (y === 0 || up.before[y] !== up.before[y - 1] || up.after[y] !== up.after[y - 1]) {
          before = blendLayer(up.before[y], x, z);
          after = up.shares[y] > 0 ? blendLayer(up.after[y], x, z) : before;
        }
        const value = lerp(before, after, up.shares[y]);
        if (value >= threshold)
          writer.set(x, y, 1 + Math.round((value - threshold) * stepsPerValue));
      }
    }
    writer.endSlab();
    onProgress?.((z + 1) / size[2]);
  }
  return writer.finish();
}

/** With no resolution, a voxel is as large as the finest spacing. */
export function voxeliseScan(
  volume: Volume,
  options: ScanOptions,
  onProgress?: OnProgress,
): { solid: Solid; palette: Swatch[]; threshold: number } {
  const { spacing, orientation } = volume;
  const range = findRange(volume);
  const threshold = options.threshold ?? chooseThreshold(volume, range);
  if (threshold > range.most)
    throw new InputError(
      `nothing reaches the threshold of ${threshold}: its values run from ${range.least} to ${range.most}`,
    );
  const box = findSolidBox(volume, threshold);
  const extents = orientation.map(({ axis }) => box.counts[axis] * spacing[axis]);
  const stretched = Math.round(Math.max(...extents) / Math.min(...spacing));
  const own = Math.min(stretched, Math.max(MAX_STRETCHED_VOXELS, ...box.counts));
  const size = scaleSize(extents, options.resolution ?? own);
  const solid = cutVolume(
    volume,
    createTaps(volume, box, size),
    size,
    { ...range, threshold },
    onProgress,
  );
  if (countVoxels(solid) === 0) throw new InputError('nothing is left of it at this resolution');
  return { solid, palette: createGradient(), threshold };
}
