// A level land with a few small trees, on which tests of objects know where everything is.
import { BUILT_IN_OBJECTS } from '../../assets/built-in-objects.ts';
import { SqliteDatabase } from '../../server/storage/sqlite-database.ts';
import { createLibrary } from '../../shared/library/library.ts';
import { parseRecipe, type Land } from '../../shared/terrain/recipe/recipe.ts';
import { createFolder } from './command.ts';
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

/** A data folder that has a world of this land under each name. Whoever comes is a builder. */
export function plantOrchards(...names: string[]) {
  const folder = createFolder();
  const database = new SqliteDatabase(folder);
  for (const name of names) {
    database.addWorld({
      name,
      land: ORCHARD,
      spawn: { x: 0, y: 0, z: 0, yaw: 0 },
      createdAt: 0,
      members: [],
      log: [],
      props: [],
      propLog: [],
      library: { ...createLibrary(), objects: { sapling: SAPLING } },
      files: new Map(),
    });
  }
  database.close();
  return folder;
}
