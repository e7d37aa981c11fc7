// What a film is to show. It is plain data, so that it can be sent to workers on other machines.
import { z } from 'zod';
import { cameraKeySchema, tickSchema } from '../replay/file/documents.ts';
import { TICKS_PER_SECOND } from '../simulation/time.ts';
import { QUALITIES } from '../terrain/streaming/clip-boxes.ts';

export const MAX_FPS = 240;
/** The largest texture that every WebGPU device has. */
export const MAX_SIDE_PIXELS = 8192;

const sideSchema = z.int().min(1).max(MAX_SIDE_PIXELS);

export const planSchema = z.object({
  firstTick: tickSchema,
  lastTick: tickSchema,
  fps: z.number().min(1).max(MAX_FPS),
  width: sideSchema,
  height: sideSchema,
  quality: z.enum(QUALITIES),
  /** With none, the camera follows a player. */
  cameraKeys: z.array(cameraKeySchema).readonly(),
  /** While this one is not there, it follows the first who is. */
  player: z.int().optional(),
  isFirstPerson: z.boolean().optional(),
});
export type FilmPlan = z.infer<typeof planSchema>;

/** All that decides a film's scenes. */
export type Staging = Omit<FilmPlan, 'width' | 'height'>;

export function countFrames({ firstTick, lastTick, fps }: Staging): number {
  return Math.max(1, Math.round(((lastTick - firstTick) * fps) / TICKS_PER_SECOND));
}

export function tickOfFrame({ firstTick, fps }: Staging, frame: number): number {
  return firstTick + (frame * TICKS_PER_SECOND) / fps;
}
