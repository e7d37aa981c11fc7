// Reads the characters that commands are given: glTF files, character files and built-in ones.
import { readBuiltInCharacter } from '../assets/built-in-characters.ts';
import { BUILT_IN_LIBRARY } from '../assets/built-in-library.ts';
import { isGzipped } from '../shared/binary-asset.ts';
import { importCharacter, type Imported } from '../shared/characters/import/import-character.ts';
import { decodeCharacter } from '../shared/characters/model/character-file.ts';
import { MAX_SOURCE_BYTES } from '../shared/characters/model/limits.ts';
import type { Source } from '../shared/source.ts';
import { isFile, nodeDecoders, printWarnings, readSource } from './source.ts';

/** The file of each, by the name that commands know it by. */
const BUILT_IN_CHARACTERS = new Map(
  Object.values(BUILT_IN_LIBRARY.characters)
    .flatMap(({ builds }) => Object.values(builds))
    .map((file) => [file.replace(/-regular$/, ''), file]),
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
  const file = BUILT_IN_CHARACTERS.get(fileOrName.toLowerCase().replace(/-regular$/, ''));
  const bytes = file && !(await isFile(fileOrName)) && (await readBuiltInCharacter(file));
  return bytes ? { model: decodeCharacter(bytes), warnings: [] } : readCharacterFile(fileOrName);
}
