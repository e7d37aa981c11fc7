import { InputError, messageOf } from '../../errors.ts';
import { compileLand } from '../field/compile.ts';
import { parseRecipe, type Land } from './recipe.ts';

/** For a recipe that is part of another file. */
export function checkLand(seed: string, recipe: unknown): Land {
  try {
    const land = { seed, recipe: parseRecipe(recipe) };
    compileLand(land);
    return land;
  } catch (error) {
    throw new InputError(`recipe: ${messageOf(error)}`);
  }
}
