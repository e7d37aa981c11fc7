// A level land with a few small trees, on which tests of objects know where everything is.
import { BUILT_IN_OBJECTS } from '../../assets/built-in-objects.ts';
import { createLibrary } from '../../shared/library/library.ts';
import { parseRecipe, type Land } from '../../shared/terrain/recipe/recipe.ts';
import { storeBareWorlds } from './bare-world.ts';
import { PLAIN } from './land.ts';

export const ORCHARD: Land = {
  seed: 'orchard',
  recipe: parseRecipe({
    ...PLAIN.recipe,
    scatter: [{ name: 'trees', objects: { sapling: 1 }, cell: 24, chance: 1 }],
  }),
};

/** Five metres tall and quick to grow, with a bare trunk up to head height. */
const SAPLING = {
  ...BUILT_IN_OBJECTS.birch,
  name: 'Sapling',
  variants: 1,
  heightMetres: 5,
  widthMetres: 3,
  trunkMetres: 0.5,
  clearance: 0.5,
  lean: 0,
  crookedness: 0,
  boughs: 8,
};

export function plantOrchards(...names: string[]) {
  const library = { ...createLibrary(), objects: { sapling: SAPLING } };
  return storeBareWorlds(names, { land: ORCHARD, library });
}
