// The land that a command is pointed at: a seed, a recipe file, or a stored world with its edits.
import { Option, type Command } from 'commander';
import { BUILT_IN_LIBRARY } from '../assets/built-in-library.ts';
import { defaultLand } from '../server/default-land.ts';
import { parseJson } from '../shared/documents.ts';
import { InputError } from '../shared/errors.ts';
import { overlay, type Library } from '../shared/library/library.ts';
import type { Edit } from '../shared/terrain/edits/edit.ts';
import { unpackEdits } from '../shared/terrain/edits/pack-edits.ts';
import { PROP_RING, regionAt, windowAround } from '../shared/terrain/edits/regions.ts';
import { compileLand } from '../shared/terrain/field/compile.ts';
import { parseRecipe, type Land } from '../shared/terrain/recipe/recipe.ts';
import { findSpawn, type Spawn } from '../shared/terrain/spawn.ts';
import { unpackProps } from '../shared/voxels/props/pack-props.ts';
import type { PropRecord } from '../shared/voxels/props/prop.ts';
import { readInput } from './files.ts';
import { dataOption, type DataOptions } from './options.ts';
import { readWorld, withStore } from './stores.ts';

export interface SourceOptions extends DataOptions {
  seed?: string;
  recipe?: string;
  world?: string;
}

export interface LandSource {
  land: Land;
  spawn(): Spawn;
  /** The edits that a player standing there would be sent. */
  editsAround(x: number, z: number): Promise<Edit[]>;
  /** The same for objects. */
  propsAround(x: number, z: number): Promise<PropRecord[]>;
  library(): Promise<Library>;
  /** One of the library's files. */
  readFile(hash: string): Promise<Uint8Array>;
}

export function addSourceOptions(command: Command): Command {
  return command
    .option('--seed <text>', 'the land of this seed')
    .option('--recipe <file>', 'the land of this recipe, with --seed if given')
    .addOption(
      new Option('--world <name>', 'a stored world, with its edits and objects').conflicts([
        'seed',
        'recipe',
      ]),
    )
    .addOption(dataOption());
}

function refuseFile(hash: string): Promise<never> {
  return Promise.reject(new InputError(`the file ${hash} is missing`));
}

async function openStoredWorld(folder: string, world: string): Promise<LandSource> {
  const { key, land, spawn } = await readWorld(folder, world, (store, name) =>
    store.findWorld(name),
  );
  return {
    land,
    spawn: () => spawn,
    editsAround: async (x, z) =>
      unpackEdits(
        await readWorld(folder, world, (store) =>
          store.readEdits(key, windowAround(regionAt(x, z))),
        ),
      ),
    propsAround: async (x, z) => {
      const area = windowAround(regionAt(x, z))[PROP_RING];
      const packed = await readWorld(folder, world, (store) => store.readProps(key, [area]));
      return unpackProps(packed).flatMap(({ record }) => record ?? []);
    },
    library: async () =>
      overlay(
        BUILT_IN_LIBRARY,
        (await readWorld(folder, world, (store) => store.readLibrary(key))).documents,
      ),
    readFile: async (hash) =>
      (await withStore(folder, (store) => store.readFile(hash))) ?? refuseFile(hash),
  };
}

export function readRecipe(path: string, seed: string): Promise<Land> {
  return readInput(path, (bytes) => {
    const land = { seed, recipe: parseRecipe(parseJson(bytes)) };
    compileLand(land);
    return land;
  });
}

export async function openLandSource({
  seed,
  recipe,
  world,
  data,
}: SourceOptions): Promise<LandSource> {
  if (world !== undefined) return openStoredWorld(data, world);
  if (seed === undefined && recipe === undefined)
    throw new InputError('say which land, with --seed, --recipe or --world');
  const land =
    recipe === undefined ? defaultLand(seed ?? '') : await readRecipe(recipe, seed ?? '');
  return {
    land,
    spawn: () => findSpawn(land),
    editsAround: () => Promise.resolve([]),
    propsAround: () => Promise.resolve([]),
    library: () => Promise.resolve(BUILT_IN_LIBRARY),
    readFile: refuseFile,
  };
}
