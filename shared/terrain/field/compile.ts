// Turns a recipe's named expressions into a program for one seed.
import { InputError } from '../../errors.ts';
import { hashText } from '../../maths/hash.ts';
import { compileFormula } from '../formula/compile-formula.ts';
import { VOXEL_METRES } from '../lattice.ts';
import {
  SOLID_SHAPES,
  type Expression,
  type NoiseExpression,
  type ScatterExpression,
} from '../recipe/expression.ts';
import { LEAST_LANDMARK_CELL_METRES } from '../recipe/landmark-kind.ts';
import { findReplacement, type Land, type Recipe } from '../recipe/recipe.ts';
import {
  compileHeightMap,
  compileSolids,
  compileVolume,
  laySources,
  type LandSteps,
} from '../sources/compile-sources.ts';
import { createCurve } from './curve.ts';
import { Intervals } from './intervals.ts';
import { FAR_RADII } from './nearness.ts';
import type { Operator, Program, RuleSteps, Step, StepSettings } from './program.ts';
import type { StepBuilder } from './step-builder.ts';

/** For the land, and as many again for the scatter rules. */
const MAX_STEPS = 1500;
const MAX_FIELD_CHAIN = 64;
/** Scales summed octaves to a standard deviation of about 0.35, so that few are clamped at 1. */
const NOISE_SPREAD = 1.15;

function exponentOf(powerOfTwo: number): number {
  return 31 - Math.clz32(powerOfTwo);
}

class Compiler implements StepBuilder {
  readonly steps: Step[] = [];
  readonly recipe: Recipe;
  readonly seed: number;
  /** Set once a source has replaced it. Its solids are then nowhere, and nothing is near them. */
  isOwnLandGone = false;
  private readonly fields = new Map<string, number>();
  private readonly constants = new Map<number, number>();
  private readonly fieldsInProgress = new Set<string>();
  private biomeShares: number[] | undefined;
  private budget = { path: 'fields', lastStep: MAX_STEPS };

  constructor(land: Land) {
    this.recipe = land.recipe;
    this.seed = hashText(land.seed);
    this.fields.set('y', this.add({ kind: 'height' }, [], false));
  }

  hasField(name: string): boolean {
    return this.fields.has(name) || Object.hasOwn(this.recipe.fields, name);
  }

  redefine(name: string, step: number): void {
    this.fields.set(name, step);
  }

  /** `path` names the place that asks for the field, for error messages. */
  field(name: string, path: string): number {
    const known = this.fields.get(name);
    if (known !== undefined) return known;
    if (!Object.hasOwn(this.recipe.fields, name))
      throw new InputError(`${path}: there is no field named "${name}"`);
    if (this.fieldsInProgress.has(name))
      throw new InputError(`${path}: the field "${name}" depends on itself`);
    if (this.fieldsInProgress.size >= MAX_FIELD_CHAIN) {
      throw new InputError(`${path}: fields refer to each other more than ${MAX_FIELD_CHAIN} deep`);
    }
    this.fieldsInProgress.add(name);
    const step = this.expression(this.recipe.fields[name], `fields.${name}`);
    this.fieldsInProgress.delete(name);
    this.fields.set(name, step);
    return step;
  }

  flat(expression: Expression, path: string): number {
    const step = this.expression(expression, path);
    if (this.steps[step].flat) return step;
    throw new InputError(`${path}: must be flat, with no "y", "noise3" or "scatter" in it`);
  }

  /** A flat field that the recipe may leave out, in which case it is 0. */
  optionalFlatField(name: string): number {
    return this.flat(Object.hasOwn(this.recipe.fields, name) ? name : 0, `fields.${name}`);
  }

  /** The land that the fields make, before any source is laid over it. */
  ownLand(): LandSteps {
    const solid = (name: string): number => {
      const step = this.field(name, 'fields');
      if (!this.steps[step].flat) return step;
      throw new InputError(`fields.${name}: must depend on "y", "noise3" or "scatter"`);
    };
    const density = solid('density');
    const uncut = this.hasField('uncut') ? solid('uncut') : density;
    const ground = this.hasField('ground') ? this.optionalFlatField('ground') : undefined;
    return { density, uncut, ground };
  }

  landmarks(): number[] {
    if (this.isOwnLandGone) return [];
    return (this.recipe.landmarks ?? []).map(({ field }, index) => {
      const path = `landmarks.${index}.field`;
      const step = this.field(field, path);
      const { settings } = this.steps[step];
      if (settings.kind === 'scatter' && settings.cell >= LEAST_LANDMARK_CELL_METRES) return step;
      throw new InputError(
        `${path}: "${field}" must be a "scatter" with a cell of ${LEAST_LANDMARK_CELL_METRES} m or more`,
      );
    });
  }

  /** Call it last. */
  scatterRules(): RuleSteps[] {
    const landSteps = this.steps.length;
    this.budget = { path: 'scatter', lastStep: landSteps + MAX_STEPS };
    const rules = (this.recipe.scatter ?? []).map(({ chance, floor, objects }, index) => ({
      chance: this.flat(chance, `scatter.${index}.chance`),
      floor: floor === undefined ? undefined : this.flat(floor, `scatter.${index}.floor`),
      weights: Object.keys(objects)
        .sort()
        .map((object) => ({
          object,
          step: this.flat(objects[object], `scatter.${index}.objects.${object}`),
        })),
    }));
    if (this.steps.slice(landSteps).some(({ settings }) => settings.kind === 'scatter'))
      throw new InputError('scatter: a rule can be "near" only solids of the land, or landmarks');
    const anywhere = new Intervals(this.steps.length);
    this.steps.forEach((definition, step) => anywhere.derive(step, definition));
    return rules.map((rule) => ({ ...rule, greatestChance: anywhere.high[rule.chance] }));
  }

  add(settings: StepSettings, inputs: number[], mayBeFlat = true): number {
    if (this.steps.length >= this.budget.lastStep)
      throw new InputError(`${this.budget.path}: too costly to play, with over ${MAX_STEPS} steps`);
    const flat = mayBeFlat && inputs.every((input) => this.steps[input].flat);
    return this.steps.push({ settings, inputs, flat }) - 1;
  }

  private constant(value: number): number {
    const step = this.constants.get(value) ?? this.add({ kind: 'constant', value }, []);
    this.constants.set(value, step);
    return step;
  }

  combine(operator: Operator, ...operands: number[]): number {
    return operands.reduce((a, b) => this.add({ kind: 'combine', operator }, [a, b]));
  }

  negate(step: number): number {
    return this.combine('subtract', this.constant(0), step);
  }

  expression(expression: Expression, path: string): number {
    if (typeof expression === 'number') return this.constant(expression);
    if (typeof expression === 'string') return this.field(expression, path);
    switch (expression.op) {
      case 'noise':
      case 'ridges':
      case 'noise3':
        return this.noise(expression, path);
      case 'scatter':
        return this.scatter(expression, path);
      case 'near': {
        const { field, measure = 'round' } = expression;
        if (this.isOwnLandGone && this.hasField(field) && !this.fields.has(field))
          return this.constant(FAR_RADII);
        const scatter = this.field(field, `${path}.field`);
        if (this.steps[scatter].settings.kind !== 'scatter')
          throw new InputError(`${path}.field: "${field}" must be a "scatter"`);
        return this.add({ kind: 'near', scatter, measure }, []);
      }
      case 'solids':
        return compileSolids(this, expression, path);
      case 'formula':
        return compileFormula(this, expression, path);
      case 'heightmap':
        return compileHeightMap(this, expression, path);
      case 'volume':
        return compileVolume(this, expression, path);
      case 'curve':
        return this.add(createCurve(expression.points), [
          this.expression(expression.of, `${path}.of`),
        ]);
      case 'abs': {
        const value = this.expression(expression.of, `${path}.of`);
        const zero = this.constant(0);
        return this.combine('max', value, this.combine('subtract', zero, value), zero);
      }
      case 'mix': {
        const from = this.expression(expression.from, `${path}.from`);
        const change = this.combine('subtract', this.expression(expression.to, `${path}.to`), from);
        return this.combine(
          'add',
          from,
          this.combine('multiply', change, this.expression(expression.by, `${path}.by`)),
        );
      }
      case 'biomes':
        return this.blendBiomes(expression.of, expression.otherwise, path);
      default:
        return this.combine(
          expression.op,
          ...expression.of.map((operand, i) => this.expression(operand, `${path}.of.${i}`)),
        );
    }
  }

  /** Seeded by its place in the recipe, so that changing one field leaves the others as they were. */
  private noise(expression: NoiseExpression, path: string): number {
    const { op, wavelength, octaves = 1, gain = 0.5, squash = 1, warp = [0, 0] } = expression;
    let sum = 0;
    let sumOfSquares = 0;
    for (let octave = 0, amplitude = 1; octave < octaves; octave++, amplitude *= gain) {
      sum += amplitude;
      sumOfSquares += amplitude * amplitude;
    }
    const settings: StepSettings = {
      kind: 'noise',
      ridged: op === 'ridges',
      seed: hashText(path, this.seed),
      shift: exponentOf(wavelength / VOXEL_METRES),
      squash: exponentOf(squash),
      firstAmplitude: op === 'ridges' ? 1 / sum : NOISE_SPREAD / Math.sqrt(sumOfSquares),
      octaves,
      gain,
    };
    const warps = warp.map((offset, axis) => this.flat(offset, `${path}.warp.${axis}`));
    return this.add(settings, warps, op !== 'noise3');
  }

  private scatter(
    { shape, cell, chance, radius, margin, on, lift }: ScatterExpression,
    path: string,
  ): number {
    const seed = hashText(path, this.seed);
    const inputs = [this.flat(chance, `${path}.chance`), this.flat(on, `${path}.on`)];
    return this.add(
      { kind: 'scatter', seed, shape: SOLID_SHAPES.indexOf(shape), cell, radius, margin, lift },
      inputs,
      false,
    );
  }

  private blendBiomes(
    byName: Record<string, Expression>,
    otherwise: Expression,
    path: string,
  ): number {
    const shares = (this.biomeShares ??= this.weighBiomes());
    const usual = this.expression(otherwise, `${path}.otherwise`);
    // Sorted, because the order of a sum shows in its last bits, and the order of JSON's keys must not.
    const changes = Object.keys(byName)
      .sort()
      .map((name) => {
        const biome = this.recipe.biomes.findIndex((candidate) => candidate.name === name);
        if (biome < 0) throw new InputError(`${path}.of: there is no biome named "${name}"`);
        const own = this.expression(byName[name], `${path}.of.${name}`);
        return this.combine('multiply', this.combine('subtract', own, usual), shares[biome]);
      });
    return this.combine('add', usual, ...changes);
  }

  /** A biome counts wherever its climate is less than `biomeBlend` farther away than the nearest. */
  private weighBiomes(): number[] {
    const square = (step: number): number => this.combine('multiply', step, step);
    const climate = [this.optionalFlatField('warmth'), this.optionalFlatField('wetness')];
    const gaps = this.recipe.biomes.map((biome) => {
      const offsets = climate.map((field, axis) =>
        this.combine('subtract', field, this.constant(biome.climate[axis])),
      );
      return this.add({ kind: 'squareRoot' }, [this.combine('add', ...offsets.map(square))]);
    });
    const reach = this.combine(
      'add',
      this.combine('min', ...gaps),
      this.constant(this.recipe.biomeBlend),
    );
    const weights = gaps.map((gap) =>
      square(this.combine('max', this.combine('subtract', reach, gap), this.constant(0))),
    );
    const total = this.combine('add', ...weights);
    return weights.map((weight) => this.combine('share', weight, total));
  }
}

/** Throws an InputError that names the field at fault. */
export function compileLand(land: Land): Program {
  const compiler = new Compiler(land);
  const laid = laySources(compiler, () => compiler.ownLand());
  compiler.isOwnLandGone = findReplacement(land.recipe) >= 0;
  const { density, uncut } = laid;
  const [ground, hasGround] = [compiler.field('ground', 'fields'), laid.ground !== undefined];
  const warmth = compiler.optionalFlatField('warmth');
  const wetness = compiler.optionalFlatField('wetness');
  const landmarks = compiler.landmarks();
  const steps = [...compiler.steps];
  const scatter = { steps: compiler.steps, rules: compiler.scatterRules() };
  return { steps, density, uncut, ground, hasGround, warmth, wetness, scatter, landmarks };
}
