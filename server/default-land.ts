// The land that a new world gets.
import document from '../assets/recipes/default.json' with { type: 'json' };
import { parseRecipe, type Land } from '../shared/terrain/recipe/recipe.ts';

export function defaultLand(seed: string): Land {
  return { seed, recipe: parseRecipe(document) };
}
