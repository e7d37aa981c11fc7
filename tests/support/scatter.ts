// Lands with scatter rules, and their sites.
import { Field } from '../../shared/terrain/field/field.ts';
import { parseRecipe, type Land } from '../../shared/terrain/recipe/recipe.ts';
import { Sites, TILE_METRES } from '../../shared/voxels/scatter/sites.ts';

export function scatterOn({ seed, recipe }: Land, ...scatter: object[]): Land {
  return { seed, recipe: parseRecipe({ ...recipe, scatter }) };
}

export function sitesOf(land: Land) {
  return new Sites(land, new Field(land));
}

/** A square of `side` by `side` tiles around a place, taking one in every `stride` each way. */
export function tilesAround(x: number, z: number, side: number, stride = 1) {
  const tile = (metres: number, index: number) =>
    Math.floor(metres / TILE_METRES) + (index - side / 2) * stride;
  return Array.from({ length: side * side }, (_, i) => [
    tile(x, i % side),
    tile(z, Math.floor(i / side)),
  ]);
}

export function sitesIn(land: Land, tiles: number[][]) {
  const sites = sitesOf(land);
  return tiles.flatMap(([x, z]) => sites.inTile(x, z));
}
