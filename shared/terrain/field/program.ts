// A compiled recipe: a list of steps, each of which reads only earlier ones.
import type { NearExpression } from '../recipe/expression.ts';
import type { SourceStep } from '../sources/settings.ts';

/** A share is a part divided by its whole, and so lies between 0 and 1. */
export const OPERATORS = ['add', 'subtract', 'multiply', 'share', 'min', 'max'] as const;
export type Operator = (typeof OPERATORS)[number];

export interface NoiseSettings {
  kind: 'noise';
  ridged: boolean;
  seed: number;
  /** The first wavelength is 2^shift lattice steps, and 2^squash times shorter vertically. */
  shift: number;
  squash: number;
  octaves: number;
  firstAmplitude: number;
  gain: number;
}

export interface CurveSettings {
  kind: 'curve';
  points: readonly (readonly [number, number])[];
  segments: Float32Array;
}

export interface ScatterSettings {
  kind: 'scatter';
  seed: number;
  shape: number;
  cell: number;
  margin: number;
  radius: readonly [number, number];
  lift: readonly [number, number];
}

export type StepSettings =
  | { kind: 'constant'; value: number }
  | { kind: 'height' }
  | { kind: 'squareRoot' }
  | { kind: 'combine'; operator: Operator }
  | { kind: 'near'; scatter: number; measure: NonNullable<NearExpression['measure']> }
  | { kind: 'source'; source: SourceStep }
  | NoiseSettings
  | CurveSettings
  | ScatterSettings;

export interface Step {
  readonly settings: StepSettings;
  /** A flat step depends on x and z alone, so one layer serves a whole column of blocks. */
  readonly flat: boolean;
  /** Operands; a noise's two warps; or a scatter's chance and the height that it stands on. */
  readonly inputs: readonly number[];
}

/** The flat steps that one of the recipe's scatter rules reads. */
export interface RuleSteps {
  readonly chance: number;
  /** No less than the chance anywhere, which turns most spots down without running the recipe. */
  readonly greatestChance: number;
  /** The rough height of the cave floor that it stands on, if it is underground. */
  readonly floor?: number;
  /** Sorted by object, because the order of JSON's keys must not matter. */
  readonly weights: readonly { readonly object: string; readonly step: number }[];
}

export interface Program {
  readonly steps: readonly Step[];
  /** The land itself. */
  readonly density: number;
  /** The land before caves are cut, from which the depth of a cave wall or a pit is read. */
  readonly uncut: number;
  /** Roughly the height of the land. Flat, as the two climates are. */
  readonly ground: number;
  /** Whether the recipe says where that is. If not, `ground` is 0. */
  readonly hasGround: boolean;
  readonly warmth: number;
  readonly wetness: number;
  /** Its steps are the land's and then the rules', so that sampling the land pays nothing for rules. */
  readonly scatter: { readonly steps: readonly Step[]; readonly rules: readonly RuleSteps[] };
  /** The scatter of each kind of landmark. */
  readonly landmarks: readonly number[];
}
