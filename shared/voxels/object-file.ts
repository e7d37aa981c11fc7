// A voxel object as one file. Each frame is stored as its columns' lengths and its runs' gaps, lengths
// and colours, each in an array of its own, since that is what compresses well.
import { z } from 'zod';
import { arrayOf, decodeAsset, encodeAsset, type AssetKind } from '../binary-asset.ts';
import { InputError } from '../errors.ts';
import {
  MAX_SIDE_VOXELS,
  SolidWriter,
  bottomOf,
  colourOf,
  topOf,
  type Size,
  type Solid,
} from './solid.ts';
import {
  FINISHES,
  MAX_FRAMES,
  MAX_OBJECT_BYTES,
  MAX_SWATCHES,
  type VoxelObject,
} from './voxel-object.ts';

const MAX_NAME_LENGTH = 200;

const side = z.int().min(1).max(MAX_SIDE_VOXELS);
const frameSchema = z.object({
  counts: arrayOf(Uint16Array),
  gaps: arrayOf(Uint16Array),
  lengths: arrayOf(Uint16Array),
  colours: arrayOf(Uint8Array),
});
type StoredFrame = z.infer<typeof frameSchema>;

const objectSchema = z.object({
  name: z.string().max(MAX_NAME_LENGTH),
  voxelMetres: z.number().min(1e-4).max(16),
  isBlocky: z.boolean(),
  palette: z
    .array(
      z.object({
        colour: z.int().min(0).max(0xffffff),
        finish: z.enum(FINISHES),
        amount: z.number().min(0).max(1),
      }),
    )
    .min(1)
    .max(MAX_SWATCHES),
  size: z.tuple([side, side, side]),
  frames: z.array(frameSchema).min(1).max(MAX_FRAMES),
});

const OBJECT: AssetKind<z.infer<typeof objectSchema>> = {
  noun: 'voxel object',
  format: 'overhang-object',
  version: 1,
  schema: objectSchema,
  maxBytes: MAX_OBJECT_BYTES,
  maxUnpackedBytes: 256 << 20,
};

function storeFrame({ starts, runs }: Solid): StoredFrame {
  const counts = new Uint16Array(starts.length - 1);
  const [gaps, lengths] = [new Uint16Array(runs.length), new Uint16Array(runs.length)];
  const colours = new Uint8Array(runs.length);
  for (let column = 0; column < counts.length; column++) {
    counts[column] = starts[column + 1] - starts[column];
    for (let at = starts[column], height = 0; at < starts[column + 1]; height = topOf(runs[at++])) {
      gaps[at] = bottomOf(runs[at]) - height;
      lengths[at] = topOf(runs[at]) - bottomOf(runs[at]);
      colours[at] = colourOf(runs[at]);
    }
  }
  return { counts, gaps, lengths, colours };
}

function restoreFrame(
  { counts, gaps, lengths, colours }: StoredFrame,
  size: Size,
  swatches: number,
  field: string,
): Solid {
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (counts.length !== size[0] * size[2])
    throw new InputError(`${field}.counts: must have a number for each column`);
  if ([gaps, lengths, colours].some(({ length }) => length !== total))
    throw new InputError(`${field}: must have a gap, a length and a colour for each run`);
  if (colours.some((colour) => colour === 0 || colour > swatches))
    throw new InputError(`${field}.colours: one is not in the palette`);

  const writer = new SolidWriter(size);
  let at = 0;
  for (const count of counts) {
    for (let left = count, top = 0; left > 0; left--, at++) {
      top += gaps[at] + lengths[at];
      if (top > size[1]) throw new InputError(`${field}: a column is taller than the object`);
      writer.add(top - lengths[at], top, colours[at]);
    }
    writer.endColumn();
  }
  return writer.finish();
}

export function encodeObject({
  name,
  voxelMetres,
  isBlocky,
  palette,
  frames,
}: VoxelObject): Uint8Array {
  return encodeAsset(OBJECT, {
    name: name.slice(0, MAX_NAME_LENGTH),
    voxelMetres,
    isBlocky,
    palette,
    size: frames[0].size,
    frames: frames.map(storeFrame),
  });
}

export function decodeObject(bytes: Uint8Array): VoxelObject {
  const { size, frames, ...rest } = decodeAsset(OBJECT, bytes);
  return {
    ...rest,
    frames: frames.map((frame, i) => restoreFrame(frame, size, rest.palette.length, `frames.${i}`)),
  };
}
