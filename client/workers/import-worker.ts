// A worker that turns a dropped file into a character asset. One is started for each import.
import { expose } from 'comlink';
import { isGzipped } from '../../shared/binary-asset.ts';
import { importCharacter } from '../../shared/characters/import/import-character.ts';
import { decodeCharacter, encodeCharacter } from '../../shared/characters/model/character-file.ts';
import { MAX_SOURCE_BYTES } from '../../shared/characters/model/limits.ts';
import { readFile } from '../ui/local-files.ts';
import { browserDecoders } from './gltf-decoders.ts';

/** Dropped files have no folders, so a resource is found by its last name alone. */
function findCompanion(files: readonly File[], path: string): File | undefined {
  const comparable = (name: string): string => name.normalize('NFC').toLowerCase();
  const wanted = comparable(path.split(/[/\\]/).at(-1) ?? '');
  return files.find(({ name }) => comparable(name) === wanted);
}

async function convertFile(
  file: File,
  companions: File[],
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const bytes = await readFile(file, MAX_SOURCE_BYTES);
  if (isGzipped(bytes)) {
    decodeCharacter(bytes);
    return { bytes, warnings: [] };
  }
  const readResource = async (path: string): Promise<Uint8Array | undefined> => {
    const companion = findCompanion(companions, path);
    return companion && readFile(companion, MAX_SOURCE_BYTES);
  };
  const { model, warnings } = await importCharacter(
    { name: file.name, bytes, readResource },
    browserDecoders,
  );
  return { bytes: encodeCharacter(model), warnings };
}

export type ConvertFile = typeof convertFile;

expose(convertFile);
