// Anything that can be placed, as a world's library lists it.
import { z } from 'zod';
import { figureSchema } from '../figures/figure.ts';
import type { Generator } from '../voxels/generators/generator.ts';
import type { FileKind } from './file-kind.ts';
import { hashSchema, idSchema, titleSchema } from './names.ts';
import { voxelDocumentSchema } from './voxel-document.ts';

/** A vertex animation that has been baked to bones. */
const bakeDocumentSchema = z.strictObject({
  kind: z.literal('bake'),
  name: titleSchema,
  /** A stored file's hash, or a built-in file's name. */
  file: z.union([hashSchema, idSchema]),
});

export type BakeDocument = z.infer<typeof bakeDocumentSchema>;

export const objectDocumentSchema = z.discriminatedUnion('kind', [
  ...voxelDocumentSchema.options,
  figureSchema,
  bakeDocumentSchema,
]);

export type ObjectDocument = z.infer<typeof objectDocumentSchema>;

export function isGenerator(document: ObjectDocument): document is Generator {
  return 'variants' in document;
}

export function variantsOf(document: ObjectDocument): number {
  return isGenerator(document) ? document.variants : 1;
}

/** The name of each file that it needs, and what it takes that to be. */
export function fileUsesOfObject(document: ObjectDocument): [string, FileKind][] {
  if (document.kind === 'figure') return Object.values(document.objects).flatMap(fileUsesOfObject);
  if (document.kind === 'bake') return [[document.file, 'bake']];
  return document.kind === 'file' ? [[document.file, 'object']] : [];
}
