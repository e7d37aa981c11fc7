// The small parts of a replay: what it is of, what happened when, and what a tester had to say.
import { z } from 'zod';
import { MAX_CHAT_UNITS, MAX_SEED_LENGTH } from '../../protocol/text.ts';
import { pointSchema } from '../../voxels/props/prop-schema.ts';
import { layoutSchema } from '../layout.ts';
import {
  MAX_ERROR_LETTERS,
  MAX_NOTE_LETTERS,
  MAX_REPORTED_ERRORS,
  MAX_SCREENSHOT_BYTES,
} from './limits.ts';

export const tickSchema = z.int().min(0).max(0xffff_ffff);
export const bytesSchema = z.custom<Uint8Array>(
  (value) => value instanceof Uint8Array,
  'must be binary data',
);

export const headerSchema = z.object({
  world: z.string().max(256),
  seed: z.string().max(MAX_SEED_LENGTH),
  recipe: z.unknown(),
  spawn: pointSchema.extend({ yaw: z.number() }),
  /** The server's. */
  build: z.string().max(100),
  /** When tick 0 of the world's opening was, in milliseconds since 1970. */
  openedAt: z.number().min(0).max(1e15),
  layout: layoutSchema,
});
export type Header = z.infer<typeof headerSchema>;

export const eventSchema = z.object({
  tick: tickSchema,
  /** "join", "leave", "marker", or the type of a command that was accepted. */
  type: z.string().max(40),
  player: z.int(),
  /** The player's, at the time. */
  name: z.string().max(MAX_CHAT_UNITS),
  text: z.string().max(MAX_NOTE_LETTERS).optional(),
});
export type ReplayEvent = z.infer<typeof eventSchema>;

/** What a tester's page adds when they save the last minutes. */
export const reportSchema = z.object({
  /** When they pressed the key. The timeline has a marker there. */
  tick: tickSchema,
  player: z.int(),
  note: z.string().max(MAX_NOTE_LETTERS),
  /** A JPEG. */
  screenshot: bytesSchema
    .refine(({ length }) => length <= MAX_SCREENSHOT_BYTES, 'is too large')
    .optional(),
  build: z.string().max(100),
  browser: z.string().max(500),
  gpu: z.string().max(500),
  errors: z.array(z.string().max(MAX_ERROR_LETTERS)).max(MAX_REPORTED_ERRORS),
});
export type Report = z.infer<typeof reportSchema>;

export const cameraKeySchema = pointSchema.extend({
  tick: tickSchema,
  yaw: z.number().min(-1e6).max(1e6),
  pitch: z.number().min(-90).max(90),
  fieldOfView: z.number().min(1).max(150),
});
export type CameraKey = z.infer<typeof cameraKeySchema>;
