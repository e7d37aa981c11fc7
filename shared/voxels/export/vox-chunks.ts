// Writes the chunks of a MagicaVoxel file.
import { VOX_MAGIC } from '../import/vox/chunks.ts';

const VERSION = 200;

/** A number is written as a 32-bit integer, and a record as a dictionary. */
type Field = number | Uint8Array | Record<string, string>;
/** Bytes that are yet to be joined, so that voxels are copied only once. */
export type Pieces = Uint8Array[];

const encoder = new TextEncoder();

function lengthOf(pieces: Pieces): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

function encodeField(field: Field): Pieces {
  if (field instanceof Uint8Array) return [field];
  if (typeof field === 'number')
    return [Uint8Array.of(field, field >> 8, field >> 16, field >> 24)];
  const texts = Object.entries(field)
    .flat()
    .map((text) => encoder.encode(text));
  return [texts.length / 2, ...texts.flatMap((text) => [text.length, text])].flatMap(encodeField);
}

export function createChunk(id: string, ...fields: Field[]): Pieces {
  const content = fields.flatMap(encodeField);
  return [encoder.encode(id), ...[lengthOf(content), 0].flatMap(encodeField), ...content];
}

export function joinChunks(chunks: readonly Pieces[], version = VERSION): Uint8Array {
  const children = chunks.flat();
  const header = [
    encoder.encode(VOX_MAGIC),
    version,
    encoder.encode('MAIN'),
    0,
    lengthOf(children),
  ];
  const pieces = header.flatMap(encodeField).concat(children);
  const bytes = new Uint8Array(lengthOf(pieces));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}
