// The recipes that a world can start from. Each is loaded only when it is asked for.
import { InputError } from '../shared/errors.ts';
import { parseRecipe, type Recipe } from '../shared/terrain/recipe/recipe.ts';

const DOCUMENTS = import.meta.glob<unknown>('./recipes/*.json', { import: 'default' });

export interface Preset {
  /** Its file in recipes/ has this name, as `?preset=` and `--preset` do. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
}

export const PRESETS: readonly Preset[] = [
  { id: 'default', title: 'Overhang', summary: 'Ten biomes, with caves and landmarks to find' },
  { id: 'archipelago', title: 'Archipelago', summary: 'Green islands, lagoons and volcanoes' },
  { id: 'canyonlands', title: 'Canyonlands', summary: 'A red plateau, cut by deep rivers' },
  { id: 'sky-islands', title: 'Sky islands', summary: 'Meadows that float far above the sea' },
  { id: 'flat', title: 'Flat', summary: 'A level lawn to build on' },
  { id: 'xor-towers', title: 'Xor towers', summary: '(x xor y xor z) mod 1000 < 357' },
  { id: 'tilted-slabs', title: 'Tilted slabs', summary: '(x + y + z) mod 1000 < 500' },
  { id: 'sine-hollows', title: 'Sine hollows', summary: 'sin x + sin y + sin z < 2' },
];

/** Throws an InputError that lists the presets. */
export function findPreset(id: string): Preset {
  const preset = PRESETS.find((candidate) => candidate.id === id);
  if (preset) return preset;
  const ids = PRESETS.map((known) => known.id).join(', ');
  throw new InputError(`there is no preset named "${id}", only ${ids}`);
}

export async function loadPreset(id: string): Promise<Recipe> {
  return parseRecipe(await DOCUMENTS[`./recipes/${findPreset(id).id}.json`]());
}
