// The plain values that a recipe's operations and rules are set with.
import { z } from 'zod';

export const SOLID_SHAPES = ['ball', 'box', 'pillar', 'ring', 'island'] as const;

export type Range = [number, number];

export const numberSchema = z.number().min(-1e6).max(1e6);

export function rangeSchema(bound: z.ZodNumber): z.ZodType<Range> {
  return z.tuple([bound, bound]).refine(([low, high]) => low <= high, 'must run from low to high');
}
