// Checks a brush that comes from outside: from a client, or from a file.
import { z } from 'zod';
import { lengthOf } from '../../maths/vector.ts';
import { HEIGHT_LIMIT_METRES, WORLD_LIMIT_METRES } from '../lattice.ts';
import { MAX_MATERIALS } from '../recipe/recipe.ts';
import {
  MAX_RADIUS_METRES,
  MIN_RADIUS_METRES,
  NORMAL_STEPS,
  TOOLS,
  snapToEditStep,
  type Brush,
} from './edit.ts';

export const coordinateSchema = z.number().min(-WORLD_LIMIT_METRES).max(WORLD_LIMIT_METRES);
export const heightSchema = z.number().min(-HEIGHT_LIMIT_METRES).max(HEIGHT_LIMIT_METRES);
const normalStepSchema = z.int().min(-NORMAL_STEPS).max(NORMAL_STEPS);

/** Rounds lengths to the steps in which they are stored, so that what is applied is what is kept. */
export const brushSchema: z.ZodType<Brush> = z.object({
  tool: z.enum(TOOLS),
  x: coordinateSchema.transform(snapToEditStep),
  y: heightSchema.transform(snapToEditStep),
  z: coordinateSchema.transform(snapToEditStep),
  radius: z.number().min(MIN_RADIUS_METRES).max(MAX_RADIUS_METRES).transform(snapToEditStep),
  material: z.int().min(0).max(MAX_MATERIALS),
  normal: z
    .object({ x: normalStepSchema, y: normalStepSchema, z: normalStepSchema })
    .refine(
      ({ x, y, z }) => Math.abs(lengthOf(x, y, z) - NORMAL_STEPS) < 2,
      `must be ${NORMAL_STEPS} long`,
    ),
  offset: z.number().min(-MAX_RADIUS_METRES).max(MAX_RADIUS_METRES).transform(snapToEditStep),
});
