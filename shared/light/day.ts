// A world's day: how long it lasts, and what the hour is. The hour comes from the tick alone, so every
// player, replay and film has the same one. See docs/light.md.
import { z } from 'zod';
import { between } from '../library/document-parts.ts';
import { wrap } from '../maths/scalar.ts';

export const HOURS_PER_DAY = 24;
/** When worlds open, unless their recipe says otherwise. Spawn points are chosen for this light. */
export const MORNING_HOUR = 9;
/** The sun's compass heading and height then, in degrees. */
export const SUN_YAW = 120;
export const SUN_PITCH = 29;
/** The sun is up from 6 to 18. Between these hours it is dark, and the clock hurries. */
const DAWN_HOUR = 5;
const DUSK_HOUR = 19;
const NIGHT_SPEED = 3;
const LIGHT_HOURS = DUSK_HOUR - DAWN_HOUR;
/** The length of a whole day, in hours as they pass by daylight. */
const PACED_HOURS = LIGHT_HOURS + (HOURS_PER_DAY - LIGHT_HOURS) / NIGHT_SPEED;

export const daySchema = z.strictObject({
  /** From one dawn to the next. 0 holds the hour still. */
  minutes: between(0, 1440).default(20),
  /** The hour at the world's first tick. */
  startHour: between(0, HOURS_PER_DAY).default(MORNING_HOUR),
});

export type Day = z.infer<typeof daySchema>;

/** That of a recipe with no `day`. */
export const USUAL_DAY: Day = daySchema.parse({});

/** From 0 up to 24. `seconds` is the world's tick as a time, and may fall between ticks. */
export function hourAt(seconds: number, { minutes, startHour }: Day = USUAL_DAY): number {
  if (minutes === 0) return wrap(startHour, HOURS_PER_DAY);
  const start = paceNight(wrap(startHour - DAWN_HOUR, HOURS_PER_DAY), 1 / NIGHT_SPEED);
  const sinceDawn = wrap(start + (seconds / (60 * minutes)) * PACED_HOURS, PACED_HOURS);
  return wrap(DAWN_HOUR + paceNight(sinceDawn, NIGHT_SPEED), HOURS_PER_DAY);
}

/** Scales the part of a time since dawn that falls after dusk. */
function paceNight(sinceDawn: number, scale: number): number {
  return sinceDawn <= LIGHT_HOURS ? sinceDawn : LIGHT_HOURS + (sinceDawn - LIGHT_HOURS) * scale;
}
