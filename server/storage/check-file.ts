// Checks a file before it is stored. That takes long enough to hold up a tick, so the server has a thread for it.
import { createHash } from 'node:crypto';
import { decodeCharacter } from '../../shared/characters/model/character-file.ts';

/** Returns the file's hash, or throws an InputError. */
export function checkFile(bytes: Uint8Array): string {
  decodeCharacter(bytes);
  return createHash('sha256').update(bytes).digest('hex');
}
