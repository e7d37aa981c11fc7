// How a forest thins with distance. Each tree has a limit at which it shrinks away, and those that
// are left grow, so the canopy stays closed long after most are gone. Nothing pops.
import { ramp } from '../../maths/scalar.ts';
import type { Quality } from '../../terrain/streaming/clip-boxes.ts';

/** Within this, every site is drawn just as it is, since players walk into it and aim at it. */
export const EXACT_METRES = 64;
/** Where thinning starts. A site is drawn out to this times its sight, which for trees is up to 12. */
export const THINNING_METRES: Record<Quality, number> = { low: 64, medium: 160, high: 320 };

/** A site shrinks from this share of its limit on. */
const FADE_FROM = 0.8;
export const LEAST_LIMIT_METRES = EXACT_METRES / FADE_FROM;
export const MOST_GROWTH = 1.7;
/** Far land is meshed coarsely, and may lie below the true surface by about this share of its distance. */
export const SINK_PER_METRE = 0.002;

export function limitMetres(sight: number, thinningMetres: number): number {
  return Math.max(LEAST_LIMIT_METRES, sight * thinningMetres);
}

/** What an instance's size is multiplied by, at a distance. */
export function thinnedScale(metres: number, fromMetres: number, untilMetres: number): number {
  const growth = 1 + (MOST_GROWTH - 1) * Math.max(0, 1 - fromMetres / metres);
  return growth * (1 - ramp(metres, untilMetres * FADE_FROM, untilMetres));
}
