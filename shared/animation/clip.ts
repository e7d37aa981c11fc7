// Keyframed motion of named joints, and the document that holds it. Keys mean what they do in glTF.
import { z } from 'zod';
import { checkFormat, validate } from '../documents.ts';
import { EASES, TRACK_WIDTHS, type Ease } from '../library/keyed-motion.ts';

export const CLIP_FORMAT = 'overhang-clip';
export const CLIP_VERSION = 1;
export const MAX_NAME_LENGTH = 200;

export interface Track {
  joint: string;
  property: keyof typeof TRACK_WIDTHS;
  /** A cubic key has three values: the tangent coming in, the value, and the tangent going out. */
  interpolation: 'linear' | 'step' | 'cubic';
  /** In seconds, never falling. */
  times: Float32Array;
  values: Float32Array;
  /** For each key of a linear track. glTF has no such thing. */
  eases?: readonly Ease[];
}

export interface Clip {
  name: string;
  seconds: number;
  tracks: Track[];
}

/** `floats` reads an array of numbers, which documents and binary assets store differently. */
export function createClipSchema(floats: z.ZodType<Float32Array>): z.ZodType<Clip> {
  const track = z
    .object({
      joint: z.string().max(MAX_NAME_LENGTH),
      property: z.enum(['translation', 'rotation', 'scale']),
      interpolation: z.enum(['linear', 'step', 'cubic']).default('linear'),
      times: floats.refine(
        (times) => times.length > 0 && times.every((time, i) => i === 0 || time >= times[i - 1]),
        'must have at least one time, and none earlier than the one before',
      ),
      values: floats,
      eases: z.array(z.enum(EASES)).optional(),
    })
    .refine(({ times, eases }) => !eases || eases.length === times.length, {
      path: ['eases'],
      error: 'must have one for each time',
    })
    .refine(
      ({ property, interpolation, times, values }) =>
        values.length ===
        times.length * TRACK_WIDTHS[property] * (interpolation === 'cubic' ? 3 : 1),
      { path: ['values'], error: 'must have one value for each time' },
    );
  return z.object({
    name: z.string().max(MAX_NAME_LENGTH),
    seconds: z.number().nonnegative(),
    tracks: z.array(track),
  });
}

const documentSchema = createClipSchema(
  z.array(z.float32()).transform((numbers) => Float32Array.from(numbers)),
);

export function parseClip(document: unknown): Clip {
  checkFormat(document, CLIP_FORMAT, CLIP_VERSION);
  return validate(documentSchema, document);
}
