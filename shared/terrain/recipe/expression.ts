// The expressions from which a recipe builds its fields. They are data, and never run as code.
import { z } from 'zod';
import {
  formulaSchema,
  heightMapSchema,
  solidsSchema,
  volumeSchema,
  type FormulaExpression,
  type HeightMapSettings,
  type SolidsSettings,
  type VolumeExpression,
} from './source-expressions.ts';
import { SOLID_SHAPES, numberSchema, rangeSchema, type Range } from './values.ts';

export { SOLID_SHAPES, numberSchema, rangeSchema };

export const MAX_CURVE_POINTS = 32;
const NEAR_MEASURES = ['round', 'square', 'line'] as const;

export interface NoiseExpression {
  op: 'noise' | 'ridges' | 'noise3';
  wavelength: number;
  octaves?: number;
  gain?: number;
  squash?: number;
  warp?: [Expression, Expression];
}

export interface CurveExpression {
  op: 'curve';
  of: Expression;
  points: [number, number][];
}

export interface ScatterExpression {
  op: 'scatter';
  shape: (typeof SOLID_SHAPES)[number];
  cell: number;
  chance: Expression;
  radius: Range;
  /** Metres past the radius to which distances are given: room for any noise that is added. */
  margin: number;
  on: Expression;
  lift: Range;
}

export interface NearExpression {
  op: 'near';
  /** The name of a field that is a scatter. */
  field: string;
  measure?: (typeof NEAR_MEASURES)[number];
}

export interface SolidsExpression extends SolidsSettings {
  on: Expression;
}

export interface HeightMapExpression extends HeightMapSettings {
  /** The height that edges fade to. The map's lowest, if it is left out. */
  beyond?: Expression;
}

/** A constant, the name of another field, `"y"` for the height, or an operation. */
export type Expression =
  | number
  | string
  | NoiseExpression
  | CurveExpression
  | ScatterExpression
  | NearExpression
  | SolidsExpression
  | FormulaExpression
  | HeightMapExpression
  | VolumeExpression
  | { op: 'add' | 'subtract' | 'multiply' | 'min' | 'max'; of: Expression[] }
  | { op: 'abs'; of: Expression }
  | { op: 'mix'; from: Expression; to: Expression; by: Expression }
  | { op: 'biomes'; of: Record<string, Expression>; otherwise: Expression };

function powerOfTwoSchema(low: number, high: number): z.ZodNumber {
  const isPowerOfTwo = (value: number): boolean => (value & (value - 1)) === 0;
  return z.int().min(low).max(high).refine(isPowerOfTwo, 'must be a power of two');
}

const operand: z.ZodType<Expression> = z.lazy(() => expressionSchema);

const noiseSchema = z
  .strictObject({
    op: z.enum(['noise', 'ridges', 'noise3']),
    wavelength: powerOfTwoSchema(1, 65_536),
    octaves: z.int().min(1).max(12).optional(),
    gain: z.number().min(0).max(1).optional(),
    squash: powerOfTwoSchema(1, 16).optional(),
    warp: z.tuple([operand, operand]).optional(),
  })
  .refine(({ wavelength, octaves = 1, squash = 1 }) => wavelength / squash >= 1 << (octaves - 1), {
    path: ['octaves'],
    error: 'the last octave would be shorter than a metre',
  });

const curveSchema = z.strictObject({
  op: z.literal('curve'),
  of: operand,
  points: z
    .array(z.tuple([numberSchema, numberSchema]))
    .min(2)
    .max(MAX_CURVE_POINTS)
    .refine(
      (points) => points.every(([x], i) => i === 0 || x - points[i - 1][0] >= 1e-4),
      'inputs must rise from point to point',
    ),
});

const scatterSchema = z
  .strictObject({
    op: z.literal('scatter'),
    shape: z.enum(SOLID_SHAPES),
    cell: powerOfTwoSchema(32, 16_384),
    chance: operand,
    radius: rangeSchema(z.number().min(0.5)),
    margin: z.number().min(1),
    on: operand,
    lift: rangeSchema(numberSchema),
  })
  .refine(({ radius, margin, cell }) => radius[1] + margin <= cell, {
    path: ['radius'],
    error: 'with the margin, must not be larger than the cell',
  });

export const expressionSchema: z.ZodType<Expression> = z.union(
  [
    numberSchema,
    z.string(),
    z.discriminatedUnion('op', [
      noiseSchema,
      curveSchema,
      scatterSchema,
      solidsSchema.extend({ on: operand }),
      formulaSchema,
      heightMapSchema.extend({ beyond: operand.optional() }),
      volumeSchema,
      z.strictObject({
        op: z.literal('near'),
        field: z.string(),
        measure: z.enum(NEAR_MEASURES).optional(),
      }),
      z.strictObject({
        op: z.enum(['add', 'subtract', 'multiply', 'min', 'max']),
        of: z.array(operand).min(2),
      }),
      z.strictObject({ op: z.literal('abs'), of: operand }),
      z.strictObject({ op: z.literal('mix'), from: operand, to: operand, by: operand }),
      z.strictObject({
        op: z.literal('biomes'),
        of: z.record(z.string(), operand),
        otherwise: operand,
      }),
    ]),
  ],
  'must be a number, the name of a field, or an object with an "op"',
);
