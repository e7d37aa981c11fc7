// Checks a file before it is stored. That takes long enough to hold up a tick, so the server has a thread for it.
import { createHash } from 'node:crypto';
import { decodeBake } from '../../shared/bake/bake-file.ts';
import { isGzipped } from '../../shared/binary-asset.ts';
import { decodeCharacter } from '../../shared/characters/model/character-file.ts';
import { InputError } from '../../shared/errors.ts';
import { kindOfFile } from '../../shared/library/file-kind.ts';
import { decodeObject } from '../../shared/voxels/object-file.ts';

/** Returns the file's hash, or throws an InputError. A file that passes is an object or a bake if it says so, and else a character. */
export function checkFile(bytes: Uint8Array): string {
  if (!isGzipped(bytes)) throw new InputError('it is not a character file or a voxel object file');
  const kind = kindOfFile(bytes);
  if (kind === 'bake') decodeBake(bytes);
  else if (kind !== 'object') decodeCharacter(bytes);
  else if (decodeObject(bytes).frames.every(({ runs }) => runs.length === 0))
    throw new InputError('it has no voxels');
  return createHash('sha256').update(bytes).digest('hex');
}
