// Compiles the operations of source-expressions.ts, and lays a recipe's list of sources over its land.
import { InputError } from '../../errors.ts';
import { hashText } from '../../maths/hash.ts';
import type { StepBuilder } from '../field/step-builder.ts';
import type { HeightMapExpression, SolidsExpression } from '../recipe/expression.ts';
import { unpackGrid, type Grid } from '../recipe/grid.ts';
import { findReplacement, type Recipe, type RecipeSource } from '../recipe/recipe.ts';
import type { VolumeExpression } from '../recipe/source-expressions.ts';
import type { Measurements, SourceStep } from './settings.ts';

const COLOUR_CHANNELS = 3;

/** The steps that make the land. Without a `ground`, its surface may be anywhere. */
export interface LandSteps {
  readonly density: number;
  readonly uncut: number;
  readonly ground?: number;
}

function findGrid({ grids = {} }: Recipe, name: string, path: string): Grid {
  if (Object.hasOwn(grids, name)) return grids[name];
  throw new InputError(`${path}: there is no grid named "${name}"`);
}

function measurementsOf(grid: Grid, name: string): Measurements {
  return {
    samples: unpackGrid(grid, `grids.${name}`),
    size: grid.size,
    full: (1 << grid.bits) - 1,
  };
}

function addSource(builder: StepBuilder, source: SourceStep, inputs: number[]): number {
  return builder.add({ kind: 'source', source }, inputs, source.type === 'heightmap');
}

export function compileSolids(
  builder: StepBuilder,
  { on, ...settings }: SolidsExpression,
  path: string,
): number {
  const source = { ...settings, type: 'solids', seed: hashText(path, builder.seed) } as const;
  return addSource(builder, source, [builder.flat(on, `${path}.on`)]);
}

export function compileHeightMap(
  builder: StepBuilder,
  { beyond, ...settings }: HeightMapExpression,
  path: string,
): number {
  const grid = findGrid(builder.recipe, settings.grid, `${path}.grid`);
  if (grid.size[1] !== 1)
    throw new InputError(`${path}.grid: "${settings.grid}" must have just one layer`);
  const source = {
    ...settings,
    ...measurementsOf(grid, settings.grid),
    type: 'heightmap',
  } as const;
  return addSource(builder, source, [
    builder.flat(beyond ?? settings.heights[0], `${path}.beyond`),
  ]);
}

export function compileVolume(
  builder: StepBuilder,
  settings: VolumeExpression,
  path: string,
): number {
  const grid = findGrid(builder.recipe, settings.grid, `${path}.grid`);
  const measurements = measurementsOf(grid, settings.grid);
  const [least, most] = grid.values;
  const share = (settings.threshold - least) / (most - least);
  if (!(share > 0 && share < 1))
    throw new InputError(`${path}.threshold: must be above ${least} and below ${most}`);
  // Within half a level of either end, the density would be too steep to hold.
  const level = Math.min(Math.max(share * measurements.full, 0.5), measurements.full - 0.5);
  return addSource(builder, { ...settings, ...measurements, type: 'volume', level }, []);
}

function checkColours(recipe: Recipe, { shape, colours }: RecipeSource, path: string): void {
  if (colours === undefined) return;
  if (typeof shape !== 'object' || shape.op !== 'heightmap')
    throw new InputError(`${path}: only a height map can have them`);
  const grid = findGrid(recipe, colours, path);
  if (grid.size[1] !== COLOUR_CHANNELS || grid.bits !== 8)
    throw new InputError(`${path}: "${colours}" must have ${COLOUR_CHANNELS} layers of 8 bits`);
  unpackGrid(grid, `grids.${colours}`);
}

function laySource(builder: StepBuilder, index: number, land?: LandSteps): LandSteps {
  const path = `sources.${index}`;
  const source = (builder.recipe.sources ?? [])[index];
  checkColours(builder.recipe, source, `${path}.colours`);
  const shape = builder.expression(source.shape, `${path}.shape`);
  const height = builder.steps[shape].flat ? shape : undefined;
  const solid =
    height === undefined ? shape : builder.combine('subtract', builder.field('y', path), height);
  if (!land) return { density: solid, uncut: solid, ground: height };

  // A height cuts away what is above it, and a solid what is inside it.
  const isCut = source.combine === 'cut';
  const operand = isCut && height === undefined ? builder.negate(solid) : solid;
  const join = (step: number): number => builder.combine(isCut ? 'max' : 'min', step, operand);
  const density = join(land.density);
  // A cut is open to the daylight, unlike a cave, so it is also taken from the uncut land.
  const uncut = land.uncut === land.density ? density : join(land.uncut);
  if (height === undefined) return { ...land, density, uncut };
  if (land.ground === undefined) return { density, uncut, ground: isCut ? undefined : height };
  return { density, uncut, ground: builder.combine(isCut ? 'min' : 'max', land.ground, height) };
}

/**
 * Whatever a source replaces is never compiled, and costs nothing. To each source, and to the rules for
 * objects, `density`, `uncut` and `ground` mean the land so far.
 */
export function laySources(builder: StepBuilder, compileOwnLand: () => LandSteps): LandSteps {
  const { recipe } = builder;
  const replacement = findReplacement(recipe);
  if (replacement >= 0 && !builder.hasField('ground'))
    builder.redefine('ground', builder.expression(0, 'fields.ground'));
  let land = replacement < 0 ? compileOwnLand() : laySource(builder, replacement);
  for (let index = replacement + 1; ; index++) {
    builder.redefine('density', land.density);
    builder.redefine('uncut', land.uncut);
    builder.redefine('ground', land.ground ?? builder.expression(0, 'fields.ground'));
    if (index >= (recipe.sources?.length ?? 0)) return land;
    land = laySource(builder, index, land);
  }
}
