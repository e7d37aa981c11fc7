// Turns a formula into steps. A yes or no has no distance to its surface, and a mesh made from one is
// all stairs, so each comparison becomes a signed field, and `and`, `or` and `not` combine those.
import { assert } from '../../errors.ts';
import type { StepBuilder } from '../field/step-builder.ts';
import { VOXEL_METRES } from '../lattice.ts';
import type { FormulaExpression } from '../recipe/source-expressions.ts';
import { FormulaError } from './formula-error.ts';
import { FUNCTIONS, OPERATORS } from './functions.ts';
import { parseFormula } from './parse-formula.ts';
import { createSteepness } from './steepness.ts';
import { COMPARISONS, isYesNo, type Call, type Syntax } from './syntax.ts';
import { Terms, isConstant, listTerms, type Term } from './terms.ts';

/** Each has a grid of doubles in every sampler. */
const MAX_TERMS = 400;
/** These are in metres, so a formula sees them in its own units, as it does x, y and z. */
const LENGTH_FIELDS = ['ground', 'density', 'uncut'];
/** In a metre: a guess for a flat field, which is seldom steep. */
const FLAT_FIELD_SLOPE = 0.01;
const LEAST_STEEPNESS = 1e-9;
const BIT_OPERATORS = ['xor', 'bitAnd', 'bitOr'];

function uses(term: Term, operators: readonly string[]): boolean {
  return listTerms(term).some(({ operator }) => operators.includes(operator));
}

function operandsOf({ operands }: Call): Call[] {
  return operands.filter(isYesNo);
}

class FormulaCompiler {
  private readonly terms: Terms;
  private readonly steepness: (term: Term) => Term;
  private readonly values = new Map<Syntax, Term>();
  private termCount = 0;

  constructor(
    private readonly builder: StepBuilder,
    private readonly scale: number,
    private readonly path: string,
  ) {
    this.terms = new Terms(builder.seed);
    this.steepness = createSteepness(this.terms, (step) => this.slopeOf(step) * scale);
  }

  compile(root: Syntax): number {
    return isYesNo(root) ? this.solid(root) : this.addStep('formula', this.value(root), root);
  }

  private slopeOf(step: number): number {
    const { settings, flat } = this.builder.steps[step];
    if (settings.kind === 'noise') return 1 / ((1 << settings.shift) * VOXEL_METRES);
    return flat ? FLAT_FIELD_SLOPE : 1;
  }

  private value(node: Syntax): Term {
    const term = this.values.get(node) ?? this.define(node);
    this.values.set(node, term);
    return term;
  }

  private define(node: Syntax): Term {
    const { terms, builder } = this;
    if (node.kind === 'number') return terms.constant(node.value);
    if (node.kind === 'axis') return terms.axis(node.name);
    if (node.kind === 'field') {
      const step = builder.field(node.name, this.path);
      const input = terms.input(step, builder.steps[step].flat);
      return LENGTH_FIELDS.includes(node.name) ? terms.apply('divide', input, this.scale) : input;
    }
    const define = OPERATORS.get(node.name) ?? FUNCTIONS.get(node.name)?.define;
    assert(define, 'the parser gives only known calls');
    return define(terms.apply, ...node.operands.map((operand) => this.value(operand)));
  }

  /** The step of a density that is negative where the answer is yes. */
  private solid(node: Call): number {
    if (this.isOfWholeNumbers(node)) return this.addStep('cubes', this.value(node), node);
    if (COMPARISONS.includes(node.name)) return this.addStep('formula', this.distance(node), node);
    const { builder } = this;
    const [a, b] = operandsOf(node).map((operand) => this.solid(operand));
    if (node.name === 'not') return builder.negate(a);
    if (node.name !== 'xor') return builder.combine(node.name === 'and' ? 'max' : 'min', a, b);
    const both = builder.combine('max', a, b);
    return builder.combine('max', builder.combine('min', a, b), builder.negate(both));
  }

  /** Such an answer only jumps, so it is asked at whole-number points. Fields are not known there. */
  private isOfWholeNumbers(node: Call): boolean {
    if (!COMPARISONS.includes(node.name))
      return operandsOf(node).every((operand) => this.isOfWholeNumbers(operand));
    const answer = this.value(node);
    return !uses(answer, ['input']) && (this.hasNoSlope(node) || uses(answer, BIT_OPERATORS));
  }

  private hasNoSlope({ name, operands }: Call): boolean {
    const isLevel = (side: Syntax): boolean => isConstant(this.steepness(this.value(side)), 0);
    return name === '==' || name === '!=' || operands.every(isLevel);
  }

  private distance(comparison: Call): Term {
    const { apply } = this.terms;
    if (this.hasNoSlope(comparison)) return apply('subtract', 0.5, this.value(comparison));
    const sides = comparison.operands.map((side) => this.value(side));
    const [lesser, greater] = comparison.name.startsWith('<') ? sides : sides.reverse();
    const above = this.pastBand(greater, lesser);
    const gap = above
      ? apply('subtract', 0, above)
      : (this.pastBand(lesser, greater) ?? apply('subtract', lesser, greater));
    const steepness = apply('max', apply('sqrt', this.steepness(gap)), LEAST_STEEPNESS);
    return apply('divide', gap, steepness);
  }

  /**
   * `a mod period < limit` has a second surface where the remainder leaps back to 0. Measured from the
   * middle of the band, both are smooth.
   */
  private pastBand(remainder: Term, limit: Term): Term | undefined {
    if (remainder.operator !== 'modulo') return undefined;
    const { apply } = this.terms;
    const [a, divisor] = remainder.operands;
    const period = Math.abs(divisor.value);
    const isBand = isConstant(divisor) && limit.value > 0 && limit.value < period;
    if (isConstant(limit) && !isBand) return undefined;
    const [halfBand, halfPeriod] = [limit, apply('abs', divisor)].map((width) =>
      apply('multiply', width, 0.5),
    );
    const centred = apply(
      'modulo',
      apply('add', a, apply('subtract', halfPeriod, halfBand)),
      divisor,
    );
    return apply('subtract', apply('abs', apply('subtract', centred, halfPeriod)), halfBand);
  }

  private addStep(type: 'formula' | 'cubes', result: Term, node: Syntax): number {
    const { scale } = this;
    const terms = listTerms(
      type === 'cubes' ? result : this.terms.apply('multiply', result, scale),
    );
    if ((this.termCount += terms.length) > MAX_TERMS)
      throw new FormulaError(`it is too costly to play, with over ${MAX_TERMS} operations`, node);
    const inputs = terms.filter(({ operator }) => operator === 'input').map(({ value }) => value);
    // A wall that does not depend on y is still a solid, and not a height.
    const mayBeFlat = !isYesNo(node) && !terms.some(({ operator }) => operator === 'y');
    return this.builder.add({ kind: 'source', source: { type, terms, scale } }, inputs, mayBeFlat);
  }
}

function keepBetween(builder: StepBuilder, solid: number, heights: number[], path: string): number {
  const [y, low, high] = ['y', ...heights].map((value) => builder.expression(value, path));
  const outside = [builder.combine('subtract', y, high), builder.combine('subtract', low, y)];
  return builder.combine('max', builder.combine('max', ...outside), solid);
}

export function compileFormula(
  builder: StepBuilder,
  { text, scale = 1, between }: FormulaExpression,
  path: string,
): number {
  try {
    const root = parseFormula(text, (name) => builder.hasField(name));
    const step = new FormulaCompiler(builder, scale, path).compile(root);
    return between && !builder.steps[step].flat ? keepBetween(builder, step, between, path) : step;
  } catch (error) {
    // One from a field that this formula reads already has its own path.
    if (!(error instanceof FormulaError) || error.path !== undefined) throw error;
    throw new FormulaError(error.reason, error, `${path}.text`);
  }
}
