// Changes a recipe's list of sources, and keeps its grids to those that are used.
import type { Grid } from './grid.ts';
import type { Recipe, RecipeSource } from './recipe.ts';

function listGridNames(value: unknown, key = ''): string[] {
  if (typeof value === 'string') return key === 'grid' || key === 'colours' ? [value] : [];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([own, child]) => listGridNames(child, own));
}

/** `wish`, with a number after it if a grid already has that name. */
export function nameGrid({ grids = {} }: Recipe, wish: string): string {
  const stem = wish.slice(0, 56).replace(/^_*$|^__/, 'grid');
  let name = stem;
  for (let count = 2; name in grids; count++) name = `${stem} ${count}`;
  return name;
}

/** Returns a new recipe. */
export function withSources(
  recipe: Recipe,
  sources: RecipeSource[],
  newGrids: Record<string, Grid> = {},
): Recipe {
  const used = listGridNames([recipe.fields, recipe.scatter, sources]);
  const grids = Object.entries({ ...recipe.grids, ...newGrids }).filter(([name]) =>
    used.includes(name),
  );
  // A key that is set to undefined would make it differ from the same recipe once that has been sent.
  const plain = JSON.parse(JSON.stringify(sources)) as RecipeSource[];
  const changed: Recipe = { ...recipe, sources: plain, grids: Object.fromEntries(grids) };
  if (sources.length === 0) delete changed.sources;
  if (grids.length === 0) delete changed.grids;
  return changed;
}
