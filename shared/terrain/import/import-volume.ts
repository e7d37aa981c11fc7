// Turns a scan into a recipe's grid: upright, evenly spaced and of eight bits. All of its values are
// kept, so that its threshold can be changed afterwards.
import { InputError } from '../../errors.ts';
import { lerp } from '../../maths/scalar.ts';
import type { Source } from '../../source.ts';
import { detectFormat } from '../../voxels/import/detect-format.ts';
import { orientationOf, type UpAxis } from '../../voxels/import/orientation.ts';
import { scaleSize } from '../../voxels/import/resample.ts';
import { createLayerBlender, createTaps } from '../../voxels/import/scan/blend-scan.ts';
import { readNrrd } from '../../voxels/import/scan/read-nrrd.ts';
import { readRaw, type RawOptions } from '../../voxels/import/scan/read-raw.ts';
import { chooseThreshold, findRange } from '../../voxels/import/scan/threshold.ts';
import type { Volume } from '../../voxels/import/scan/volume.ts';
import { packGrid, type Grid } from '../recipe/grid.ts';
import type { Range } from '../recipe/values.ts';
import { packToFit } from './pictures.ts';

const MAX_SIDE = 256;
/** A scan is shrunk by one part in this many at a time, since its size goes by the cube. */
const SHRINK_PARTS = 4;
const FULL = 0xff;

export interface VolumeOptions extends RawOptions {
  up?: UpAxis;
  /** Between samples, along the file's own axes. */
  spacing?: readonly number[];
}

export interface ImportedVolume {
  grid: Grid;
  /** The one that best parts it into air and matter. */
  threshold: number;
  warnings: string[];
}

async function readScan(
  source: Source,
  options: VolumeOptions,
  warnings: Set<string>,
): Promise<Volume> {
  const format = detectFormat(source, options.dimensions !== undefined);
  if (format !== 'nrrd' && format !== 'raw')
    throw new InputError('it is not a NRRD file or a raw scan');
  const volume = format === 'nrrd' ? await readNrrd(source) : readRaw(source, options, warnings);
  const { spacing = volume.spacing, up } = options;
  if (spacing.length !== 3 || !spacing.every((step) => step > 0 && step < Infinity))
    throw new InputError('the spacing must be three numbers above 0');
  return { ...volume, spacing, orientation: up ? orientationOf(up) : volume.orientation };
}

function packVolume(volume: Volume, size: Grid['size'], [least, most]: Range): Grid {
  const taps = createTaps(volume, { low: [0, 0, 0], counts: [...volume.sides] }, size);
  const blendLayer = createLayerBlender(volume, taps, least);
  const { before, after, shares } = taps[1];
  const samples = new Uint8Array(size[0] * size[1] * size[2]);
  for (let y = 0, at = 0; y < size[1]; y++) {
    for (let z = 0; z < size[2]; z++) {
      for (let x = 0; x < size[0]; x++) {
        const below = blendLayer(before[y], x, z);
        const value = shares[y] > 0 ? lerp(below, blendLayer(after[y], x, z), shares[y]) : below;
        samples[at++] = Math.round(((value - least) / (most - least)) * FULL);
      }
    }
  }
  return packGrid(samples, size, [least, most]);
}

/** Throws an InputError that names the cause. */
export async function importVolume(
  source: Source,
  options: VolumeOptions = {},
): Promise<ImportedVolume> {
  const warnings = new Set<string>();
  const volume = await readScan(source, options, warnings);
  const range = findRange(volume);
  const chosen = chooseThreshold(volume, range);
  // A scan of one value is a block.
  const isBlock = range.least === range.most;
  const values: Range = [isBlock ? 0 : range.least, range.most];
  const { sides, spacing, orientation } = volume;
  const extents = orientation.map(({ axis }) => sides[axis] * spacing[axis]);
  const finest = Math.min(MAX_SIDE, Math.max(...extents) / Math.min(...spacing));
  const { grid } = packToFit(SHRINK_PARTS, (parts) => {
    const [x, y, z] = scaleSize(extents, Math.round((finest * SHRINK_PARTS) / parts));
    return { grid: packVolume(volume, [x, y, z], values) };
  });
  if (Math.max(...grid.size) < Math.max(...sides))
    warnings.add(`it is shrunk to ${grid.size.join('×')} samples, to be quick to download`);
  const rounded = Number(chosen.toPrecision(4));
  const threshold = rounded > range.least && rounded < range.most ? rounded : chosen;
  return { grid, threshold: isBlock ? chosen / 2 : threshold, warnings: [...warnings] };
}
