// Refuses, with the reason, a land that is too costly to play or that cannot be played at all.
import { InputError } from '../../errors.ts';
import { clamp, lerp } from '../../maths/scalar.ts';
import { createVector, type Vector } from '../../maths/vector.ts';
import { compileLand } from '../field/compile.ts';
import { Field } from '../field/field.ts';
import type { Program } from '../field/program.ts';
import {
  SEARCH_METRES,
  listPlacesOfInterest,
  searchForFloors,
  type Findings,
} from '../floor-search.ts';
import { HEIGHT_LIMIT_METRES, createGridLayout } from '../lattice.ts';
import type { Land } from '../recipe/recipe.ts';
import { reachOf } from '../sources/solid-index.ts';
import { CostMeter, type ViewCost } from './view-cost.ts';

/** For a view at medium quality. docs/recipes.md compares them with the presets. */
const MAX_WORK = 8e9;
const MAX_TRIANGLES = 3e6;
/** Each holds a block of samples in every sampler, whether it runs or not. */
const MAX_SOLID_STEPS = 600;
const MAX_SCATTERS = 48;
const MAX_SOURCE_STEPS = 32;
const MAX_SOLIDS_IN_ALL = 400_000;
const MAX_PLACING_STEPS = 5e7;
/** In reach of one upright line, on average. */
const MAX_SOLIDS_DEEP = 200;
const MAX_OBJECTS_A_HECTARE = 1200;
const HECTARE_SQUARE_METRES = 10_000;
/** Chances are averaged over a square of 16 × 16 samples, 32 m apart. */
const CHANCE_TILE = createGridLayout(1, 8, 16);
const CHANCE_LEVEL = 6;
const CHANCE_SPACING = 32;

function refuse(reason: string): never {
  throw new InputError(`too costly to play: ${reason}`);
}

function checkLimit(count: number, limit: number, describe: (count: number) => string): void {
  if (count > limit) refuse(`${describe(Math.ceil(count))}, and the limit is ${limit}`);
}

function countStepsOf(steps: Program['steps'], last: number): number {
  const needed = new Set([last]);
  for (const step of needed) for (const input of steps[step].inputs) needed.add(input);
  return needed.size;
}

/** What can be told without sampling. It also keeps the sampling that follows short. */
function checkProgram({ steps }: Program): void {
  const sources = steps.flatMap(({ settings }) =>
    settings.kind === 'source' ? [settings.source] : [],
  );
  const scatters = steps.filter(({ settings }) => settings.kind === 'scatter');
  const solidSteps = steps.filter(({ flat }) => !flat);
  checkLimit(solidSteps.length, MAX_SOLID_STEPS, (count) => `${count} of its steps are not flat`);
  checkLimit(scatters.length, MAX_SCATTERS, (count) => `it has ${count} scatters`);
  checkLimit(
    sources.length,
    MAX_SOURCE_STEPS,
    (count) => `it has ${count} comparisons and sources`,
  );
  const crowds = sources.filter((source) => source.type === 'solids');
  const total = crowds.reduce((sum, { count }) => sum + count, 0);
  checkLimit(total, MAX_SOLIDS_IN_ALL, (count) => `it has ${count} solids`);
  // Each solid runs the steps of the height that it stands on, once.
  const placings = steps.reduce((sum, { settings, inputs }) => {
    if (settings.kind !== 'source' || settings.source.type !== 'solids') return sum;
    return sum + settings.source.count * countStepsOf(steps, inputs[0]);
  }, 0);
  if (placings > MAX_PLACING_STEPS)
    refuse(
      'its solids would take too long to place. Have fewer, or stand them on a simpler height',
    );
  for (const { count, side, radius } of crowds) {
    const width = 2 * reachOf(lerp(...radius, 0.25));
    const deep = (count * width * width) / ((side + width) * (side + width));
    if (deep > MAX_SOLIDS_DEEP)
      refuse(
        `its solids crowd ${Math.ceil(deep)} deep, and the limit is ${MAX_SOLIDS_DEEP}. Have fewer or smaller ones, or spread them wider`,
      );
  }
}

function checkView({ work, triangles, sampledShare, isFinite }: ViewCost): void {
  if (!isFinite) throw new InputError('its density grows too large to be a number');
  const millions = (count: number): string => `${Math.ceil(count / 1e5) / 10} million`;
  if (triangles > MAX_TRIANGLES)
    refuse(
      `a view would have ${millions(triangles)} triangles, and the limit is ${millions(MAX_TRIANGLES)}. Make its shapes larger, or keep them between two heights`,
    );
  if (work <= MAX_WORK) return;
  const advice =
    sampledShare > 0.5
      ? `${Math.round(sampledShare * 100)}% of its blocks might hold a surface, and must be sampled. Keep it between two heights, or simplify it`
      : 'Use fewer octaves of 3D noise, fewer solids or a shorter formula';
  refuse(`a view would take too long to build. ${advice}`);
}

function checkObjects({ recipe }: Land, field: Field, { x, z }: Vector): void {
  const sampler = field.createScatterSampler(CHANCE_TILE);
  sampler.moveToColumn(
    CHANCE_LEVEL,
    Math.round(x / CHANCE_SPACING),
    Math.round(z / CHANCE_SPACING),
  );
  const perHectare = (recipe.scatter ?? []).reduce((sum, { cell }, rule) => {
    const pointer = sampler.sample(field.program.scatter.rules[rule].chance);
    const chances = field.kernels.floatsAt(pointer, CHANCE_TILE.layer);
    const mean = chances.reduce((all, chance) => all + clamp(chance, 0, 1), 0) / chances.length;
    return sum + (mean * HECTARE_SQUARE_METRES) / (cell * cell);
  }, 0);
  checkLimit(
    perHectare,
    MAX_OBJECTS_A_HECTARE,
    (count) => `it scatters ${count} objects a hectare`,
  );
}

/** `check` is told what a search for the surface found, if one was needed. */
function judge(land: Land, check?: (findings: Findings) => void): ViewCost {
  checkProgram(compileLand(land));
  const field = new Field(land);
  const meter = new CostMeter(field);
  const measure = (eye: Vector): ViewCost => {
    const cost = meter.measure(eye, MAX_WORK);
    checkView(cost);
    return cost;
  };
  const eyes = listPlacesOfInterest(field).map(({ x, y, z }) => {
    const rough = field.hasGround ? field.groundAt(x, z) : y;
    return createVector(x, clamp(rough || 0, -HEIGHT_LIMIT_METRES, HEIGHT_LIMIT_METRES), z);
  });
  const costs = [...new Map(eyes.map((eye) => [`${eye.x},${eye.z}`, eye])).values()].map(measure);
  const isOutOfReach = eyes.some(({ y }) => Math.abs(y) === HEIGHT_LIMIT_METRES);
  if (!field.hasGround || isOutOfReach || costs.every(({ triangles }) => triangles === 0)) {
    const findings = searchForFloors(field, land.recipe.seaLevel);
    check?.(findings);
    costs.push(measure(findings.floors.at(0) ?? findings.surface ?? createVector()));
  }
  checkObjects(land, field, eyes[0]);
  return costs.reduce((worst, cost) => (cost.work > worst.work ? cost : worst));
}

/** Throws an InputError. Otherwise it returns the cost of the costliest view that it tried. */
export function checkCost(land: Land): ViewCost {
  return judge(land);
}

/** The same, and it also refuses a land with nowhere to be. */
export function checkPlayable(land: Land): ViewCost {
  return judge(land, ({ hasRock, hasAirAboveSea }) => {
    if (hasRock && hasAirAboveSea) return;
    const lack = hasRock ? 'no air above the sea' : 'no land';
    const kilometres = Math.floor(SEARCH_METRES / 1000);
    throw new InputError(
      `it cannot be played: there is ${lack} within ${kilometres} km of the middle`,
    );
  });
}
