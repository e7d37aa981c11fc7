// Where the sun and the moon stand at each hour, and which of them casts the shadows.
import { cosDegrees, setDirection, sinDegrees } from '../maths/angles.ts';
import { wrap } from '../maths/scalar.ts';
import { addScaled, createVector, dot, lengthOf, scale, type Vector } from '../maths/vector.ts';
import { HOURS_PER_DAY, SUN_PITCH, SUN_YAW } from './day.ts';

const NOON = 12;
const DEGREES_PER_HOUR = 360 / HOURS_PER_DAY;
/** The moon follows the sun's path at this share of its speed, so that it is well up all night. */
const MOON_SPEED = 0.45;
/** This many hours either side of noon neither sheds any light, and one takes over from the other. */
export const HANDOVER_HOURS = 6.25;
/** The sine of the lowest height that light comes from. From lower, it would miss level ground. */
const LEAST_RISE = 0.17;

// The path is a great circle through the morning's sun, which is an eighth of a turn along it.
const MORNING = setDirection(createVector(), SUN_YAW, SUN_PITCH);
const RISING = findRising();
const HIGHEST = addScaled(createVector(), scale({ ...MORNING }, Math.SQRT2), RISING, -1);
/** Square to the path. The stars turn about it. */
export const POLE = createVector(
  RISING.y * HIGHEST.z - RISING.z * HIGHEST.y,
  RISING.z * HIGHEST.x - RISING.x * HIGHEST.z,
  RISING.x * HIGHEST.y - RISING.y * HIGHEST.x,
);

function findRising(): Vector {
  const along = Math.SQRT1_2 / cosDegrees(SUN_PITCH);
  const below = scale(setDirection(createVector(), SUN_YAW, 0), along);
  const aside = setDirection(createVector(), SUN_YAW - 90, 0);
  return addScaled(below, below, aside, Math.sqrt(1 - dot(below, below)));
}

function alongPath(hoursPastHighest: number): Vector {
  const degrees = hoursPastHighest * DEGREES_PER_HOUR;
  const place = scale({ ...HIGHEST }, cosDegrees(degrees));
  return addScaled(place, place, RISING, -sinDegrees(degrees));
}

/** From 0 to 12. */
export function hoursFromNoon(hour: number): number {
  return Math.abs(wrap(hour, HOURS_PER_DAY) - NOON);
}

export function sunAt(hour: number): Vector {
  return alongPath(hour - NOON);
}

/** It jumps back at noon, when it cannot be seen. */
export function moonAt(hour: number): Vector {
  return alongPath((wrap(hour + NOON, HOURS_PER_DAY) - NOON) * MOON_SPEED);
}

/** Toward the light that casts shadows: the moon, or the sun, which is held a little above the horizon. */
export function keyLightAt(hour: number): Vector {
  const { x, y, z } = hoursFromNoon(hour) < HANDOVER_HOURS ? sunAt(hour) : moonAt(hour);
  const rise = Math.max(y, LEAST_RISE + y / 2);
  const level = Math.sqrt(1 - rise * rise) / lengthOf(x, 0, z);
  return createVector(x * level, rise, z * level);
}
