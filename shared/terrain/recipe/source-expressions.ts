// The operations that bring in land from elsewhere than noise: solids, a formula, a height map or a scan.
import { z } from 'zod';
import { HEIGHT_LIMIT_METRES } from '../lattice.ts';
import { SOLID_SHAPES, numberSchema, rangeSchema } from './values.ts';

export const MAX_SOLIDS = 200_000;
export const MAP_EDGES = ['fade', 'mirror', 'repeat'] as const;
/** Leaves room to stand and build above the highest land. */
export const MAX_MAP_METRES = HEIGHT_LIMIT_METRES - 500;

const centreSchema = z.tuple([numberSchema, numberSchema]).optional();
const heightSchema = z.number().min(-MAX_MAP_METRES).max(MAX_MAP_METRES);

export const formulaSchema = z.strictObject({
  op: z.literal('formula'),
  text: z.string(),
  /** The metres in one of the formula's units. */
  scale: z.number().min(0.01).max(100_000).optional(),
  /** Heights in metres, outside which a solid is air. A pattern that fills all space is too costly without them. */
  between: rangeSchema(heightSchema).optional(),
});

export const volumeSchema = z.strictObject({
  op: z.literal('volume'),
  grid: z.string(),
  /** In the grid's `values`. Anything greater is rock. */
  threshold: z.number(),
  /** Along its longest side. */
  metres: z.number().min(4).max(HEIGHT_LIMIT_METRES),
  /** The middle of its underside. */
  base: z.tuple([numberSchema, heightSchema, numberSchema]),
  /** Along each side of a square, with `gap` metres between them. */
  copies: z
    .union([z.int().min(1).max(1000), z.literal('endless')], 'must be 1 to 1000, or "endless"')
    .optional(),
  gap: z.number().min(0).max(100_000).optional(),
});

/** These two also take a flat operand, which the schema of expressions adds. */
export const solidsSchema = z.strictObject({
  op: z.literal('solids'),
  count: z.int().min(1).max(MAX_SOLIDS),
  /** Of the square that they lie in, in metres. */
  side: z.number().min(16).max(1_000_000),
  centre: centreSchema,
  shapes: z.array(z.enum(SOLID_SHAPES)).min(1).max(16),
  radius: rangeSchema(z.number().min(0.5).max(2000)),
  /** The share of them that are cut out of the earlier ones. */
  subtracted: z.number().min(0).max(0.95),
  lift: rangeSchema(heightSchema),
});

export const heightMapSchema = z.strictObject({
  op: z.literal('heightmap'),
  grid: z.string(),
  metresPerPixel: z.number().min(0.1).max(10_000),
  /** Of the lowest and the highest sample. */
  heights: rangeSchema(heightSchema),
  centre: centreSchema,
  edges: z.enum(MAP_EDGES),
});

export type FormulaExpression = z.infer<typeof formulaSchema>;
export type VolumeExpression = z.infer<typeof volumeSchema>;
export type SolidsSettings = z.infer<typeof solidsSchema>;
export type HeightMapSettings = z.infer<typeof heightMapSchema>;
