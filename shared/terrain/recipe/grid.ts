// The measurements that a recipe carries with it: height maps, colour maps and scans. They are packed
// into the document, so that a recipe stays one value wherever it goes.
import { unzlibSync, zlibSync } from 'fflate';
import { z } from 'zod';
import { InputError } from '../../errors.ts';

/** Over all of a recipe's grids: the base64 that every player downloads, and the memory of each thread. */
export const MAX_GRID_LETTERS = 6 << 20;
const MAX_GRID_BYTES = 32 << 20;
/** As JSON without indentation. It is too large for a message, so send a recipe as a file. */
export const MAX_RECIPE_BYTES = MAX_GRID_LETTERS + (1 << 20);
export const MAX_GRID_SIDE = 2048;
const MAX_GRIDS = 8;
/** Few enough to pass as the arguments of one call. */
const LETTERS_A_CALL = 8192;

const sideSchema = z.int().min(1).max(MAX_GRID_SIDE);

const gridSchema = z.strictObject({
  /** Samples along x, y and z. They are stored in rows along x, then z, then y. */
  size: z.tuple([sideSchema, sideSchema, sideSchema]),
  bits: z.literal([8, 16]),
  /** What the least and the greatest sample stand for, in the units of the file that it came from. */
  values: z
    .tuple([z.number(), z.number()])
    .refine(([low, high]) => low < high, 'must run from low to high'),
  /** Base64 of zlib of each sample's difference from `predict`: all low bytes, then all high ones. */
  data: z.string(),
});

export type Grid = z.infer<typeof gridSchema>;
export type GridSamples = Uint8Array | Uint16Array;

function countBytes({ size, bits }: Grid): number {
  return (size[0] * size[1] * size[2] * bits) / 8;
}

function isWithin(limit: number, measure: (grid: Grid) => number) {
  return (grids: Record<string, Grid>): boolean =>
    Object.values(grids).reduce((sum, grid) => sum + measure(grid), 0) <= limit;
}

export const gridsSchema = z
  .record(z.string().min(1).max(64), gridSchema)
  .refine(
    isWithin(MAX_GRIDS, () => 1),
    `there may be at most ${MAX_GRIDS}`,
  )
  .refine(
    isWithin(MAX_GRID_LETTERS, ({ data }) => data.length),
    `together they are larger than the limit of ${MAX_GRID_LETTERS >> 20} MB`,
  )
  .refine(
    isWithin(MAX_GRID_BYTES, countBytes),
    `together they unpack to more than the limit of ${MAX_GRID_BYTES >> 20} MB`,
  );

/** A guess from the three neighbours that come earlier, which is exact on a plane. */
function predict(samples: GridSamples, at: number, row: number): number {
  if (at > row) return samples[at - 1] + samples[at - row] - samples[at - row - 1];
  return at > 0 ? samples[at - 1] : 0;
}

export function packGrid(samples: GridSamples, size: Grid['size'], values: Grid['values']): Grid {
  const isWide = samples instanceof Uint16Array;
  const bytes = new Uint8Array(samples.byteLength);
  for (let at = 0; at < samples.length; at++) {
    // The 128 keeps the high byte at 0 for small differences of either sign.
    const difference = samples[at] - predict(samples, at, size[0]) + 128;
    bytes[at] = difference;
    if (isWide) bytes[samples.length + at] = difference >> 8;
  }
  const packed = zlibSync(bytes, { level: 4 });
  let letters = '';
  for (let at = 0; at < packed.length; at += LETTERS_A_CALL)
    letters += String.fromCharCode(...packed.subarray(at, at + LETTERS_A_CALL));
  return { size, bits: isWide ? 16 : 8, values, data: btoa(letters) };
}

function inflate(grid: Grid): Uint8Array | undefined {
  try {
    const letters = atob(grid.data);
    const packed = new Uint8Array(letters.length);
    for (let at = 0; at < packed.length; at++) packed[at] = letters.charCodeAt(at);
    // One byte to spare shows whether there was too much.
    const bytes = unzlibSync(packed, { out: new Uint8Array(countBytes(grid) + 1) });
    return bytes.length === countBytes(grid) ? bytes : undefined;
  } catch {
    return undefined;
  }
}

/** The last few, newest last. A recipe is copied whenever it is edited or sent, so they go by content. */
const unpacked: { grid: Grid; samples: GridSamples }[] = [];

function isSame(a: Grid, b: Grid): boolean {
  return a.bits === b.bits && a.size.join() === b.size.join() && a.data === b.data;
}

/** The samples are shared, and must not be changed. `path` names the grid in an error. */
export function unpackGrid(grid: Grid, path: string): GridSamples {
  const known = unpacked.find((other) => isSame(other.grid, grid));
  if (known) return known.samples;
  const bytes = inflate(grid);
  if (!bytes)
    throw new InputError(`${path}: its data is damaged, or is not ${grid.size.join('×')} samples`);
  const isWide = grid.bits === 16;
  const samples = isWide ? new Uint16Array(bytes.length / 2) : bytes;
  for (let at = 0; at < samples.length; at++) {
    const difference = isWide ? bytes[at] | (bytes[samples.length + at] << 8) : bytes[at];
    samples[at] = difference - 128 + predict(samples, at, grid.size[0]);
  }
  unpacked.push({ grid: { ...grid }, samples });
  const heldBytes = (): number => unpacked.reduce((sum, held) => sum + held.samples.byteLength, 0);
  while (unpacked.length > MAX_GRIDS || heldBytes() > MAX_GRID_BYTES) unpacked.shift();
  return samples;
}
