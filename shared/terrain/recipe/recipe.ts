// The recipe document: everything about a world's land except its seed and its edits.
import { z } from 'zod';
import { checkFormat, validate } from '../../documents.ts';
import { InputError } from '../../errors.ts';
import { titleSchema } from '../../library/names.ts';
import { daySchema } from '../../light/day.ts';
import { expressionSchema, numberSchema, rangeSchema } from './expression.ts';
import { gridsSchema } from './grid.ts';
import { scatterRulesSchema } from './scatter-rule.ts';
import { landmarkKindsSchema } from './landmark-kind.ts';

export const RECIPE_FORMAT = 'overhang-recipe';
const RECIPE_VERSION = 1;
export const MAX_BIOMES = 16;
export const MAX_MATERIALS = 16;
export const MAX_RULES = 12;
export const MAX_GRASS_METRES = 1.5;
const MAX_NESTING = 64;

const nameSchema = z.string().min(1).max(64);
const colourSchema = z.string().regex(/^#[0-9a-f]{6}$/i, 'must be a colour like "#7fb069"');
const shareSchema = z.number().min(0).max(1);
const climateSchema = z.number().min(-1).max(1);

const materialSchema = z.strictObject({
  name: nameSchema,
  /** Two shades, which the ground shifts between in patches or in strata. */
  colours: z.tuple([colourSchema, colourSchema]),
  strata: shareSchema.default(0),
  roughness: shareSchema.default(0),
  /** The height of the grass that grows where it faces the sky. Without it there is none. */
  grassMetres: z.number().min(0).max(MAX_GRASS_METRES).optional(),
});

const biomeSchema = z.strictObject({
  name: nameSchema,
  /** What players call it, if not its name. */
  title: titleSchema.optional(),
  /** How much the spawn point favours it. */
  welcome: shareSchema.optional(),
  /** Where the biome is purest, as values of the fields `warmth` and `wetness`. */
  climate: z.tuple([climateSchema, climateSchema]),
  colours: z.record(z.string(), z.tuple([colourSchema, colourSchema])).default({}),
  /** By material, as `colours` are. These replace the materials' own. */
  roughness: z.record(z.string(), shareSchema).optional(),
  grassMetres: z.record(z.string(), z.number().min(0).max(MAX_GRASS_METRES)).optional(),
});

/** Later rules paint over earlier ones, and the first material lies under them all. */
const ruleSchema = z.strictObject({
  material: nameSchema,
  slope: rangeSchema(z.number().min(0).max(180)).default([0, 180]),
  height: rangeSchema(numberSchema).default([-1e6, 1e6]),
  depth: rangeSchema(numberSchema).default([0, 1e6]),
  /** How many metres the height limits wander by. */
  ragged: z.number().min(0).max(1000).default(0),
});

const COMBINATIONS = ['replace', 'add', 'cut'] as const;
export const MAX_SOURCES = 8;

/** Laid over the land that the fields make, so that taking it away leaves that land as it was. */
const sourceSchema = z.strictObject({
  combine: z.enum(COMBINATIONS),
  /** A height if it is flat, and otherwise a density. */
  shape: expressionSchema,
  /** The name of a grid of red, green and blue layers, to drape over a shape that is a height map. */
  colours: nameSchema.optional(),
});

const recipeSchema = z.strictObject({
  format: z.literal(RECIPE_FORMAT),
  version: z.literal(RECIPE_VERSION),
  name: nameSchema,
  seaLevel: z.number().min(-4000).max(4000),
  fields: z.record(nameSchema, expressionSchema),
  /** Where players start and the heading, if that is a good place to stand. */
  start: z.tuple([numberSchema, numberSchema, numberSchema, z.number().min(0).max(360)]).optional(),
  sources: z.array(sourceSchema).max(MAX_SOURCES).optional(),
  /** Megabytes of text, with a height map or a scan. See `MAX_RECIPE_BYTES`. */
  grids: gridsSchema.optional(),
  biomes: z.array(biomeSchema).min(1).max(MAX_BIOMES),
  /** The width of the border between two biomes, as a distance in climate. */
  biomeBlend: z.number().min(0.01).max(2),
  materials: z.array(materialSchema).min(1).max(MAX_MATERIALS),
  rules: z.array(ruleSchema).max(MAX_RULES),
  /** Without it the land has no objects. */
  scatter: scatterRulesSchema.optional(),
  /** Without it the day is `USUAL_DAY`. */
  day: daySchema.optional(),
  landmarks: landmarkKindsSchema.optional(),
});

export type Recipe = z.infer<typeof recipeSchema>;

export type RecipeSource = z.infer<typeof sourceSchema>;

/** The number of the source that the land starts from, or -1 if it starts from the fields. */
export function findReplacement({ sources = [] }: Recipe): number {
  return sources.map(({ combine }) => combine).lastIndexOf('replace');
}

/** All that decides the untouched land. A world keeps its own copy. */
export interface Land {
  readonly seed: string;
  readonly recipe: Recipe;
}

function checkNesting(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_NESTING) throw new InputError(`it is nested more than ${MAX_NESTING} deep`);
  for (const child of Object.values(value)) checkNesting(child, depth + 1);
}

function checkMaterialNames({ materials, biomes, rules }: Recipe): void {
  const check = (name: string, path: string): void => {
    if (materials.some((material) => material.name === name)) return;
    throw new InputError(`${path}: there is no material named "${name}"`);
  };
  rules.forEach((rule, i) => check(rule.material, `rules.${i}.material`));
  biomes.forEach((biome, i) => {
    for (const part of ['colours', 'roughness', 'grassMetres'] as const)
      for (const name of Object.keys(biome[part] ?? {})) check(name, `biomes.${i}.${part}`);
  });
}

function checkLandmarkNames({ scatter = [], landmarks = [] }: Recipe): void {
  scatter.forEach(({ at = [] }, i) => {
    const unknown = at.find((name) => !landmarks.some((kind) => kind.name === name));
    if (unknown) throw new InputError(`scatter.${i}.at: there is no landmark named "${unknown}"`);
  });
}

/** Checks the document's shape. How its fields refer to each other is checked when it is compiled. */
export function parseRecipe(document: unknown): Recipe {
  checkFormat(document, RECIPE_FORMAT, RECIPE_VERSION);
  checkNesting(document, 0);
  const recipe = validate(recipeSchema, document);
  checkMaterialNames(recipe);
  checkLandmarkNames(recipe);
  return recipe;
}
