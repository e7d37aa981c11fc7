// Small lands and edits for tests.
import { createProbe } from '../../shared/view/eye-view.ts';
import { defaultLand } from '../../server/default-land.ts';
import { USUAL_DAY } from '../../shared/light/day.ts';
import { randomFrom } from '../../shared/maths/hash.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import {
  NORMAL_STEPS,
  snapToEditStep,
  type Brush,
  type Edit,
  type Tool,
} from '../../shared/terrain/edits/edit.ts';
import type { Land, Recipe } from '../../shared/terrain/recipe/recipe.ts';

/** 100,000 km. */
export const FAR = 100_000_000;

export function createRandom(seed: number) {
  let draws = 0;
  return () => randomFrom(seed, draws++);
}

/**
 * The default materials on other fields, with no objects, and the sea far below unless it is given.
 * Pictures of it hold still: it has no blades of grass, and it is always morning.
 */
export function landWith(fields: Recipe['fields'], seed = 'test', seaLevel = -1000): Land {
  const { recipe } = defaultLand(seed);
  const materials = recipe.materials.map((material) => ({ ...material, grassMetres: 0 }));
  const day = { ...USUAL_DAY, minutes: 0 };
  return {
    seed,
    recipe: { ...recipe, seaLevel, fields, materials, scatter: [], landmarks: [], day },
  };
}

/** Level ground at y = 0, which is all meadow. */
export const PASTURE = landWith({ density: 'y' });

/** The same, but no species lives in a biome of these names. */
export const PLAIN: Land = {
  ...PASTURE,
  recipe: {
    ...PASTURE.recipe,
    biomes: PASTURE.recipe.biomes.map((biome) => ({ ...biome, name: `bare ${biome.name}` })),
  },
};

export function brushOf(tool: Tool, { x, y, z }: Vector, radius: number, material = 0): Brush {
  const normal = { x: 0, y: NORMAL_STEPS, z: 0 };
  return {
    tool,
    x: snapToEditStep(x),
    y: snapToEditStep(y),
    z: snapToEditStep(z),
    radius: snapToEditStep(radius),
    material,
    normal,
    offset: 0,
  };
}

export function editOf(id: number, ...brush: Parameters<typeof brushOf>): Edit {
  return { id, ...brushOf(...brush) };
}

export function probeOf(land: Land, edits: readonly Edit[] = []) {
  return createProbe(land, edits);
}
