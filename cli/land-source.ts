// The land that a command is pointed at: a seed, a preset, a recipe file, or a stored world with its edits.
import { Option, type Command } from 'commander';
import { BUILT_IN_LIBRARY } from '../assets/built-in-library.ts';
import { PRESETS, loadPreset } from '../assets/built-in-recipes.ts';
import { refuseFile, storedSource } from '../server/storage/stored-source.ts';
import { parseJson } from '../shared/documents.ts';
import { InputError } from '../shared/errors.ts';
import { checkCost } from '../shared/terrain/cost/check-playable.ts';
import { parseRecipe, type Land } from '../shared/terrain/recipe/recipe.ts';
import { findSpawn } from '../shared/terrain/spawn.ts';
import type { LandSource } from '../shared/view/land-source.ts';
import { readInput } from './files.ts';
import { dataOption, type DataOptions } from './options.ts';
import { readWorld, withStore } from './stores.ts';

export interface SourceOptions extends DataOptions {
  seed?: string;
  preset?: string;
  recipe?: string;
  world?: string;
}

export function presetOption(description: string): Option {
  return new Option('--preset <name>', description)
    .choices(PRESETS.map(({ id }) => id))
    .conflicts('recipe');
}

export function addSourceOptions(command: Command): Command {
  return command
    .option('--seed <text>', 'the land of this seed')
    .addOption(presetOption('the land of this built-in recipe, with --seed if given'))
    .option('--recipe <file>', 'the land of this recipe, with --seed if given')
    .addOption(
      new Option('--world <name>', 'a stored world, with its edits and objects').conflicts([
        'seed',
        'preset',
        'recipe',
      ]),
    )
    .addOption(dataOption());
}

async function openStoredWorld(folder: string, name: string): Promise<LandSource> {
  const world = await readWorld(folder, name, (store, found) => store.findWorld(found));
  return storedSource(world, (read) => withStore(folder, read));
}

/** `check` throws if the land will not do. */
export function readRecipe(
  path: string,
  seed: string,
  check: (land: Land) => unknown,
): Promise<Land> {
  return readInput(path, (bytes) => {
    const land = { seed, recipe: parseRecipe(parseJson(bytes)) };
    check(land);
    return land;
  });
}

export async function openLandSource({
  seed,
  preset,
  recipe,
  world,
  data,
}: SourceOptions): Promise<LandSource> {
  if (world !== undefined) return openStoredWorld(data, world);
  if ((seed ?? preset ?? recipe) === undefined)
    throw new InputError('say which land, with --seed, --preset, --recipe or --world');
  const land =
    recipe === undefined
      ? { seed: seed ?? '', recipe: await loadPreset(preset ?? 'default') }
      : await readRecipe(recipe, seed ?? '', checkCost);
  return {
    land,
    spawn: () => findSpawn(land),
    editsAround: () => Promise.resolve([]),
    propsAround: () => Promise.resolve([]),
    library: () => Promise.resolve(BUILT_IN_LIBRARY),
    readFile: refuseFile,
  };
}
