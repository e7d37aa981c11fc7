// Checks props that come from outside: from a client, or from a file.
import { z } from 'zod';
import { coordinateSchema, heightSchema } from '../../terrain/edits/brush-schema.ts';
import { shapeSchema } from '../shapes/shape.ts';
import { FIRST_PROP_ENTITY, MAX_PROP_METRES, type PropRecord } from './prop.ts';

export const propIdSchema = z
  .int()
  .min(1)
  .max(FIRST_PROP_ENTITY / 2);
const siteIdSchema = z.string().max(64);
export const thingIdSchema = z.union([propIdSchema, siteIdSchema]);

export const pointSchema = z.object({ x: coordinateSchema, y: heightSchema, z: coordinateSchema });
const scaleSchema = z.number().min(1e-3).max(1e3);

/** Players put things down upright. */
export const spotSchema = pointSchema.extend({
  yaw: z.number().min(0).max(360),
  scale: scaleSchema,
});
export type Spot = z.infer<typeof spotSchema>;

const entrySchema = pointSchema.extend({ id: propIdSchema, stroke: propIdSchema });

export const propRecordSchema: z.ZodType<PropRecord> = z.discriminatedUnion('kind', [
  entrySchema.extend({
    kind: z.literal('prop'),
    rotation: z
      .object({ x: z.number(), y: z.number(), z: z.number(), w: z.number() })
      .refine(
        ({ x, y, z, w }) => Math.abs(x * x + y * y + z * z + w * w - 1) < 1e-3,
        'must be a unit quaternion',
      ),
    scale: scaleSchema,
    shape: shapeSchema,
    reach: z
      .number()
      .min(0)
      .max(4 * MAX_PROP_METRES),
    isLoose: z.boolean(),
  }),
  entrySchema.extend({ kind: z.literal('gap'), site: siteIdSchema, heir: propIdSchema }),
]);
