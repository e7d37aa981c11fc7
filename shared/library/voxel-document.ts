// An object that is made of voxels: a generator, or a file that has been uploaded.
import { z } from 'zod';
import { glowFields } from '../light/glow.ts';
import { generatorSchema } from '../voxels/generators/generator.ts';
import { hashSchema, titleSchema } from './names.ts';

export const objectFileSchema = z.strictObject({
  kind: z.literal('file'),
  name: titleSchema,
  file: hashSchema,
  /** How far below the ground the grid's floor belongs. */
  footingMetres: z.number().min(0).max(64),
  ...glowFields,
});

export const voxelDocumentSchema = z.discriminatedUnion('kind', [
  ...generatorSchema.options,
  objectFileSchema,
]);

export type VoxelDocument = z.infer<typeof voxelDocumentSchema>;
