// The part of a recipe that says which of its scattered solids are landmarks.
import { z } from 'zod';
import { idSchema, titleSchema } from '../../library/names.ts';

const MAX_LANDMARK_KINDS = 16;
/** Maps ask for kilometres of landmarks at once, so there must be few. */
export const LEAST_LANDMARK_CELL_METRES = 256;

const landmarkKindSchema = z.strictObject({
  name: idSchema,
  /** Follows each one's own name, as in "Velmora Arch". */
  title: titleSchema,
  /** The name of a field that is a `scatter`. Each of its solids is one landmark. */
  field: z.string(),
});

export type LandmarkKind = z.infer<typeof landmarkKindSchema>;

export const landmarkKindsSchema = z
  .array(landmarkKindSchema)
  .max(MAX_LANDMARK_KINDS)
  .superRefine((kinds, context) => {
    kinds.forEach(({ name }, index) => {
      if (kinds.findIndex((kind) => kind.name === name) === index) return;
      const message = `an earlier kind is also named "${name}"`;
      context.addIssue({ code: 'custom', path: [index, 'name'], message });
    });
  });
