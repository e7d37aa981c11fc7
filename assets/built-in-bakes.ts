// The baked clips that come with the game. A file is loaded only when it is asked for.
import { decodeDataUri } from '../shared/gltf/resources.ts';
import { lookUp } from '../shared/library/names.ts';
import type { BakeDocument } from '../shared/library/object-document.ts';

const DATA_URLS = import.meta.glob<string>('./bakes/*.bake', {
  query: '?url&inline',
  import: 'default',
});

export const BUILT_IN_BAKES: Readonly<Record<string, BakeDocument>> = {
  banner: { kind: 'bake', name: 'Banner', file: 'banner' },
};

/** Nothing for any other name. */
export async function readBuiltInBake(file: string): Promise<Uint8Array | undefined> {
  const url = await lookUp(DATA_URLS, `./bakes/${file}.bake`)?.();
  return url === undefined ? undefined : decodeDataUri(url);
}

type ReadFile = (file: string) => Promise<Uint8Array>;

/** `readStored` is asked for every other file. */
export function withBuiltInBakes(readStored: ReadFile): ReadFile {
  return async (file) => (await readBuiltInBake(file)) ?? readStored(file);
}
