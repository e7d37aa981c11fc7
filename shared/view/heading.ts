// Compass headings for showing and steering. Engines round these differently, so the simulation has none.
import { RADIANS_PER_DEGREE } from '../maths/angles.ts';

/** In degrees, from -180 to 180: the heading of a way that goes `east` along x and `south` along z. */
export function headingOf(east: number, south: number): number {
  return Math.atan2(east, -south) / RADIANS_PER_DEGREE;
}
