// Keys as a document holds them. These are a clip's tracks, kept by name so that each can be changed by itself.
import { z } from 'zod';

export const MIN_CLIP_SECONDS = 0.1;
export const MAX_CLIP_SECONDS = 120;
/** A track, and the one that undoing would replace, fit in one message. */
export const MAX_TRACK_KEYS = 1000;
export const MAX_KEYS = 4000;

export const TRACK_WIDTHS = { translation: 3, rotation: 4, scale: 3 } as const;
/** How the way from a key to the next is paced. */
export const EASES = ['linear', 'smooth', 'in', 'out', 'hold'] as const;
export type Ease = (typeof EASES)[number];

const trackSchema = z
  .strictObject({
    joint: z.string().max(200),
    property: z.enum(['translation', 'rotation', 'scale']),
    times: z
      .array(z.number().min(0).max(MAX_CLIP_SECONDS))
      .min(1)
      .max(MAX_TRACK_KEYS, `can have at most ${MAX_TRACK_KEYS} keys`)
      .refine((times) => times.every((time, i) => i === 0 || time > times[i - 1]), 'must rise'),
    values: z.array(z.number().min(-1e6).max(1e6)),
    eases: z.array(z.enum(EASES)),
  })
  .refine(
    ({ property, times, values, eases }) =>
      values.length === times.length * TRACK_WIDTHS[property] && eases.length === times.length,
    'must have a value and an ease for each time',
  );

export type KeyedTrack = z.infer<typeof trackSchema>;

export function countKeys(tracks: Readonly<Record<string, KeyedTrack>>): number {
  return Object.values(tracks).reduce((sum, { times }) => sum + times.length, 0);
}

export const keyedMotionSchema = z.strictObject({
  seconds: z.number().min(MIN_CLIP_SECONDS).max(MAX_CLIP_SECONDS),
  /** The last key then leads round to the first. */
  loops: z.boolean(),
  /** By `nameOfTrack`. */
  tracks: z
    .record(z.string().max(200), trackSchema)
    .refine((tracks) => countKeys(tracks) <= MAX_KEYS, `can have at most ${MAX_KEYS} keys`),
});

export type KeyedMotion = z.infer<typeof keyedMotionSchema>;

export function nameOfTrack({ joint, property }: Pick<KeyedTrack, 'joint' | 'property'>): string {
  return `${property} ${joint}`.slice(0, 200);
}
