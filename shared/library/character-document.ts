// A character as a world's library lists it: which files hold its builds, and how designers have rigged it.
import { z } from 'zod';
import { MAX_NAME_LENGTH } from '../animation/clip.ts';
import { MAX_STIFFNESS, MIN_STIFFNESS } from '../characters/skinning/spline-curve.ts';
import { checkFormat, validate } from '../documents.ts';
import { hashSchema, idSchema, titleSchema } from './names.ts';

export const RIG_FORMAT = 'overhang-rig';
const RIG_VERSION = 1;
export const MAX_DABS = 1000;

const nameSchema = z.string().max(MAX_NAME_LENGTH);

/** One touch of the weight brush. Lengths are in bind space. */
const dabSchema = z.strictObject({
  /** Dabs apply from the lowest to the highest. */
  order: z.number(),
  joint: nameSchema,
  /** From the joint's pivot. */
  offset: z.array(z.float32()).length(3),
  radius: z.float32().positive(),
  /** The share of the way to a weight of 1 that the centre goes, or when negative to 0. */
  amount: z.number().min(-1).max(1),
});
export type WeightDab = z.infer<typeof dabSchema>;

const rigSchema = z.strictObject({
  format: z.literal(RIG_FORMAT),
  version: z.literal(RIG_VERSION),
  /** These two are by the spline's name. */
  styles: z.record(nameSchema, idSchema).default({}),
  stiffness: z.record(nameSchema, z.number().min(MIN_STIFFNESS).max(MAX_STIFFNESS)).default({}),
  dabs: z
    .record(idSchema, dabSchema)
    .refine(
      (dabs) => Object.keys(dabs).length <= MAX_DABS,
      `has more than ${MAX_DABS} dabs of weight paint`,
    )
    .default({}),
});
export type Rig = z.infer<typeof rigSchema>;

export const characterSchema = z.strictObject({
  name: titleSchema,
  /** By the build's name: a stored file's hash, or a built-in file's name. */
  builds: z
    .record(idSchema, z.union([hashSchema, idSchema]))
    .refine((builds) => Object.keys(builds).length > 0, 'must have at least one'),
  rig: rigSchema,
});
export type CharacterDocument = z.infer<typeof characterSchema>;

export function createRig(styles: Rig['styles'] = {}): Rig {
  return { format: RIG_FORMAT, version: RIG_VERSION, styles, stiffness: {}, dabs: {} };
}

export function parseRig(document: unknown): Rig {
  checkFormat(document, RIG_FORMAT, RIG_VERSION);
  return validate(rigSchema, document);
}
