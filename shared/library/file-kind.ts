// Tells the kinds of file that a world stores apart.
import { Gunzip, strFromU8 } from 'fflate';

export type FileKind = 'character' | 'object' | 'bake';

export const FILE_KIND_NOUNS: Record<FileKind, string> = {
  character: 'a character',
  object: 'a voxel object',
  bake: 'a baked clip',
};

/** An asset names its format within this much of its start. */
const START_BYTES = 1024;

/** What a file says that it is, which costs next to nothing. Only decoding it shows that it is sound. */
export function kindOfFile(bytes: Uint8Array): FileKind | undefined {
  let start = '';
  try {
    new Gunzip((piece) => (start += strFromU8(piece.subarray(0, START_BYTES), true))).push(
      bytes.subarray(0, START_BYTES),
    );
  } catch {
    return undefined;
  }
  return /overhang-(character|object|bake)/.exec(start)?.[1] as FileKind | undefined;
}
