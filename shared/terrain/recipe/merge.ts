// Joins two designers' changes to one recipe. A layer, a biome, a material and a rule each count as one part.
import { isSameValue } from '../../library/values.ts';
import { valueAt, withValueAt, type Path } from './paths.ts';
import type { Recipe } from './recipe.ts';

function keysOf(values: readonly unknown[]): string[] {
  return [...new Set(values.flatMap((value) => Object.keys(value ?? {})))];
}

/** A list that has grown or shrunk is one part, since its items no longer line up. */
function listParts(recipes: readonly Recipe[]): Path[] {
  return keysOf(recipes).flatMap((key): Path[] => {
    const values = recipes.map((recipe) => valueAt(recipe, [key]));
    const lengths = new Set(values.map((value) => (Array.isArray(value) ? value.length : -1)));
    const isDivisible = lengths.size === 1 && values.every((value) => value instanceof Object);
    return isDivisible ? keysOf(values).map((inner) => [key, inner]) : [[key]];
  });
}

/** Where both have changed a part, and differently, `mine` stands and the part is among the `clashes`. */
export function mergeRecipes(
  base: Recipe,
  mine: Recipe,
  theirs: Recipe,
): { recipe: Recipe; clashes: Path[] } {
  let recipe = theirs;
  const clashes: Path[] = [];
  for (const path of listParts([base, mine, theirs])) {
    const [old, own, other] = [base, mine, theirs].map((each) => valueAt(each, path));
    if (isSameValue(own, old) || isSameValue(own, other)) continue;
    if (!isSameValue(other, old)) clashes.push(path);
    recipe = withValueAt(recipe, path, own);
  }
  return { recipe, clashes };
}
