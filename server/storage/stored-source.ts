// A stored world as a source of land, edits and objects.
import { withBuiltInBakes } from '../../assets/built-in-bakes.ts';
import { BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { InputError } from '../../shared/errors.ts';
import { overlay } from '../../shared/library/library.ts';
import { unpackEdits } from '../../shared/terrain/edits/pack-edits.ts';
import { PROP_RING, regionAt, windowAround } from '../../shared/terrain/edits/regions.ts';
import type { LandSource } from '../../shared/view/land-source.ts';
import { unpackProps } from '../../shared/voxels/props/pack-props.ts';
import type { Store, StoredWorld } from './store.ts';

export type WorldReader = Pick<Store, 'readEdits' | 'readProps' | 'readLibrary' | 'readFile'>;

export function refuseFile(hash: string): Promise<never> {
  return Promise.reject(new InputError(`the file ${hash} is missing`));
}

/** `withStore` lends a store for one read, so a command need not hold its database open. */
export function storedSource(
  { key, land, spawn }: StoredWorld,
  withStore: <T>(read: (store: WorldReader) => Promise<T>) => Promise<T>,
): LandSource {
  return {
    land,
    spawn: () => spawn,
    editsAround: async (x, z) =>
      unpackEdits(await withStore((store) => store.readEdits(key, windowAround(regionAt(x, z))))),
    propsAround: async (x, z) => {
      const area = windowAround(regionAt(x, z))[PROP_RING];
      const packed = await withStore((store) => store.readProps(key, [area]));
      return unpackProps(packed).flatMap(({ record }) => record ?? []);
    },
    library: async () =>
      overlay(BUILT_IN_LIBRARY, (await withStore((store) => store.readLibrary(key))).documents),
    readFile: withBuiltInBakes(
      async (hash) => (await withStore((store) => store.readFile(hash))) ?? refuseFile(hash),
    ),
  };
}
