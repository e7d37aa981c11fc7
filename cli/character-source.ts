// Reads the characters that commands are given: glTF files, character files and built-in ones.
import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { isGzipped } from '../shared/binary-asset.ts';
import {
  importCharacter,
  type Decoders,
  type Imported,
} from '../shared/characters/import/import-character.ts';
import { decodeCharacter } from '../shared/characters/model/character-file.ts';
import { MAX_SOURCE_BYTES } from '../shared/characters/model/limits.ts';
import { readInput } from './files.ts';

/** The files are built into the command as data URLs, each loaded only when it is asked for. */
const BUILT_IN_FILES = import.meta.glob<string>('../assets/characters/*.character', {
  query: '?url&inline',
  import: 'default',
});
const BUILT_IN_CHARACTERS = new Map(
  Object.entries(BUILT_IN_FILES).map(([path, load]) => [
    basename(path, '.character').replace(/-regular$/, ''),
    load,
  ]),
);

export const BUILT_IN_NAMES = [...BUILT_IN_CHARACTERS.keys()].sort();

export const nodeDecoders: Decoders = {
  draco: async () => (await import('draco3dgltf')).default.createDecoderModule(),
};

export async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}

/** Only from the folder and below, so that someone else's glTF cannot pull in one's private files. */
async function readBeside(folder: string, path: string): Promise<Uint8Array | undefined> {
  const file = join(folder, path);
  if (path.split('/').includes('..') || !(await isFile(file))) return undefined;
  return readInput(file, (bytes) => bytes, MAX_SOURCE_BYTES);
}

/** Warnings are printed on standard error, as well as returned. */
export async function readCharacterFile(path: string): Promise<Imported> {
  const decode = (bytes: Uint8Array): Imported | Promise<Imported> => {
    if (isGzipped(bytes)) return { model: decodeCharacter(bytes), warnings: [] };
    const readResource = (name: string): Promise<Uint8Array | undefined> =>
      readBeside(dirname(path), name);
    return importCharacter({ name: basename(path), bytes, readResource }, nodeDecoders);
  };
  const imported = await readInput(path, decode, MAX_SOURCE_BYTES);
  for (const warning of imported.warnings)
    process.stderr.write(`overhang: warning: ${path}: ${warning}\n`);
  return imported;
}

/** A file comes before a built-in character of the same name. */
export async function readCharacter(fileOrName: string): Promise<Imported> {
  const load = BUILT_IN_CHARACTERS.get(fileOrName.toLowerCase().replace(/-regular$/, ''));
  if (!load || (await isFile(fileOrName))) return readCharacterFile(fileOrName);
  const url = await load();
  return {
    model: decodeCharacter(Buffer.from(url.slice(url.indexOf(',') + 1), 'base64')),
    warnings: [],
  };
}
