// Cuts a scan at a threshold, on a grid of cubes that is cropped to what is left, and colours it by value.
import { InputError } from '../../../errors.ts';
import { lerp } from '../../../maths/scalar.ts';
import { countVoxels, type Size, type Solid } from '../../solid.ts';
import { matte, type Swatch } from '../../voxel-object.ts';
import type { OnProgress } from '../conversion.ts';
import { scaleSize } from '../resample.ts';
import { SlabWriter } from '../slab-writer.ts';
import { chooseThreshold, findRange, type Range } from './threshold.ts';
import type { Volume } from './volume.ts';
import { createLayerBlender, createTaps, type Taps } from './blend-scan.ts';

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

function cutVolume(
  volume: Volume,
  taps: Taps[],
  size: Size,
  range: Range & { threshold: number },
  onProgress?: OnProgress,
): Solid {
  const { least, most, threshold } = range;
  const blendLayer = createLayerBlender(volume, taps, least);
  const up = taps[1];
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
