// What the compiler lends to the code that compiles one kind of source.
import type { Expression } from '../recipe/expression.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Operator, Step, StepSettings } from './program.ts';

/** Steps go by their numbers. `path` names a place in the recipe, for errors and for seeding. */
export interface StepBuilder {
  readonly recipe: Recipe;
  readonly seed: number;
  readonly steps: readonly Step[];
  hasField(name: string): boolean;
  field(name: string, path: string): number;
  /** Gives a name a new meaning, for all that is compiled afterwards. */
  redefine(name: string, step: number): void;
  expression(expression: Expression, path: string): number;
  flat(expression: Expression, path: string): number;
  add(settings: StepSettings, inputs: number[], mayBeFlat?: boolean): number;
  combine(operator: Operator, ...operands: number[]): number;
  negate(step: number): number;
}
