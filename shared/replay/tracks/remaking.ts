// A recipe that a world was given after it was opened. A keyframe starts in that very tick, and from then on
// every keyframe refers to it, so all else in a file finds its land by the tick.
import { z } from 'zod';
import { parseRecipe, type Recipe } from '../../terrain/recipe/recipe.ts';
import type { Spawn } from '../../terrain/spawn.ts';
import { headerSchema } from '../file/documents.ts';

export interface Remaking {
  readonly recipe: Recipe;
  readonly spawn: Spawn;
}

export const remakingSchema: z.ZodType<Remaking> = z.object({
  recipe: z.unknown().transform((recipe) => parseRecipe(recipe)),
  spawn: headerSchema.shape.spawn,
});
