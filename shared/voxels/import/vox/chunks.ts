// Reads the chunks of a MagicaVoxel file, as Ephtracy's "MagicaVoxel .vox File Format" describes them.
import { InputError, checkCount } from '../../../errors.ts';
import { MAX_SCENE_NODES } from '../limits.ts';
import { viewOf } from '../number-types.ts';

export const VOX_MAGIC = 'VOX ';
/** A voxel's coordinates are bytes. */
export const MAX_MODEL_SIDE = 256;
const FILE_HEADER_BYTES = 8;
const CHUNK_HEADER_BYTES = 12;
const MAX_CHUNKS = 4 * MAX_SCENE_NODES;

export type Dictionary = ReadonlyMap<string, string>;

const decoder = new TextDecoder();

export class Chunk {
  private readonly view: DataView;
  private at = 0;

  constructor(
    readonly id: string,
    private readonly content: Uint8Array,
  ) {
    this.view = viewOf(content);
  }

  bytes(count: number): Uint8Array {
    return this.content.subarray(this.advance(count), this.at);
  }

  integer(): number {
    return this.view.getInt32(this.advance(4), true);
  }

  float(): number {
    return this.view.getFloat32(this.advance(4), true);
  }

  list<Item>(readItem: () => Item): Item[] {
    const length = this.integer();
    this.checkRoom(length * 4);
    checkCount(length, MAX_SCENE_NODES, `entries in a ${this.id} chunk`);
    return Array.from({ length }, readItem);
  }

  dictionary(): Dictionary {
    const text = (): string => decoder.decode(this.bytes(this.integer()));
    return new Map(this.list(() => [text(), text()]));
  }

  private checkRoom(count: number): void {
    if (count < 0 || this.at + count > this.content.length)
      throw new InputError(`it is damaged: its ${this.id} chunk promises more than it holds`);
  }

  private advance(count: number): number {
    this.checkRoom(count);
    return (this.at += count) - count;
  }
}

/** The children of the file's MAIN chunk. */
export function readChunks(bytes: Uint8Array): Chunk[] {
  const view = viewOf(bytes);
  const readHeader = (at: number): { id: string; start: number; middle: number; end: number } => {
    const start = at + CHUNK_HEADER_BYTES;
    if (start > bytes.length) throw new InputError('it is cut off within a header');
    const id = String.fromCharCode(...bytes.subarray(at, at + 4)).replace(/[^ -~]/g, '?');
    const middle = start + view.getUint32(at + 4, true);
    const end = middle + view.getUint32(at + 8, true);
    if (end > bytes.length)
      throw new InputError(
        `it is cut off: it has ${bytes.length} bytes, and its ${id} chunk needs ${end}`,
      );
    return { id, start, middle, end };
  };

  const main = readHeader(FILE_HEADER_BYTES);
  if (main.id !== 'MAIN') throw new InputError('it is damaged: it has no MAIN chunk');
  // Some writers never go back to fill in the size of the children.
  const last = main.end > main.middle ? main.end : bytes.length;
  const chunks: Chunk[] = [];
  for (let at = main.middle; at < last;) {
    const { id, start, middle, end } = readHeader(at);
    checkCount(
      chunks.push(new Chunk(id, bytes.subarray(start, middle))),
      MAX_CHUNKS,
      'or more chunks',
    );
    at = end;
  }
  return chunks;
}
