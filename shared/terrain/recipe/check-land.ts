// The two doors by which a recipe comes in: as one that is already played, and as a new one.
import { InputError, messageOf } from '../../errors.ts';
import { checkPlayable } from '../cost/check-playable.ts';
import { compileLand } from '../field/compile.ts';
import { parseRecipe, type Land } from './recipe.ts';

function admit(seed: string, recipe: unknown, check: (land: Land) => unknown): Land {
  try {
    const land = { seed, recipe: parseRecipe(recipe) };
    check(land);
    return land;
  } catch (error) {
    throw new InputError(`recipe: ${messageOf(error)}`, { cause: error });
  }
}

/** For a recipe that is part of a replay or a world file, which must open whatever it costs. */
export function readLand(seed: string, recipe: unknown): Land {
  return admit(seed, recipe, compileLand);
}

/**
 * For a recipe that a world is about to be given. It also refuses, with the reason, one that is too
 * costly or impossible to play. That samples the land for tens of milliseconds, so keep it out of a tick.
 */
export function checkLand(seed: string, recipe: unknown): Land {
  return admit(seed, recipe, checkPlayable);
}
