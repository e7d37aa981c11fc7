// How far the difference between two recipes reaches, so that no more is made again than must be.
import { isSameValue } from '../../library/values.ts';
import type { Recipe } from './recipe.ts';

/** It names what is left out, so a part that recipes gain counts until it is known not to. */
function shapingPart(recipe: Recipe): object {
  return {
    ...recipe,
    name: null,
    seaLevel: null,
    materials: null,
    rules: null,
    scatter: null,
    day: null,
    start: null,
    biomes: recipe.biomes.map(({ name, climate }) => [name, climate]),
  };
}

/** Whether one seed gives both the same meshes. */
export function haveSameShape(a: Recipe, b: Recipe): boolean {
  return isSameValue(shapingPart(a), shapingPart(b));
}

/** Whether the rock and the sea are the same, and so whatever lives there still can. */
export function haveSameGround(a: Recipe, b: Recipe): boolean {
  return a.seaLevel === b.seaLevel && haveSameShape(a, b);
}

export function haveSameSites(a: Recipe, b: Recipe): boolean {
  return haveSameGround(a, b) && isSameValue(a.scatter, b.scatter);
}
