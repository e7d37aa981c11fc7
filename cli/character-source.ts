// Reads the characters that commands are given: glTF files, character files and built-in ones.
import { basename } from 'node:path';
import { isGzipped } from '../shared/binary-asset.ts';
import { importCharacter, type Imported } from '../shared/characters/import/import-character.ts';
import { decodeCharacter } from '../shared/characters/model/character-file.ts';
import { MAX_SOURCE_BYTES } from '../shared/characters/model/limits.ts';
import type { Source } from '../shared/source.ts';
import { isFile, nodeDecoders, printWarnings, readSource } from './source.ts';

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

export async function toCharacter(source: Source): Promise<Imported> {
  if (isGzipped(source.bytes)) return { model: decodeCharacter(source.bytes), warnings: [] };
  return importCharacter(source, nodeDecoders);
}

/** Warnings are printed on standard error, as well as returned. */
export async function readCharacterFile(path: string): Promise<Imported> {
  const imported = await readSource(path, toCharacter, MAX_SOURCE_BYTES);
  printWarnings(path, imported.warnings);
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
