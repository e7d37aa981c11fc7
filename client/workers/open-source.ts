// Opens a dropped file for an importer, together with the files that came with it.
import type { Source } from '../../shared/source.ts';
import { readFile } from '../ui/local-files.ts';

export interface Dropped {
  file: File;
  /** The files that came with it, which may be its buffers, materials, textures or samples. */
  companions: File[];
}

/** Dropped files have no folders, so a resource is found by its last name alone. */
function findCompanion(files: readonly File[], path: string): File | undefined {
  const comparable = (name: string): string => name.normalize('NFC').toLowerCase();
  const wanted = comparable(path.split(/[/\\]/).at(-1) ?? '');
  return files.find(({ name }) => comparable(name) === wanted);
}

export async function openSource({ file, companions }: Dropped, maxBytes: number): Promise<Source> {
  const readResource = async (path: string): Promise<Uint8Array | undefined> => {
    const companion = findCompanion(companions, path);
    return companion && readFile(companion, maxBytes);
  };
  return { name: file.name, bytes: await readFile(file, maxBytes), readResource };
}
