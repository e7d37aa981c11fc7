// Sitting astride a creature. The character's place is then on the creature's back, under the hips.
import { HEIGHTS } from '../explorer/builds.ts';
import { HANGING_ARM, STANDING_TRUNK, both, type Stance } from './stance.ts';

const SEAT_METRES = 0.07;

export function ride(): Stance {
  return {
    trunk: { ...STANDING_TRUNK, y: SEAT_METRES - HEIGHTS.hips, pitch: 4, bend: 5 },
    arms: both(() => ({ ...HANGING_ARM, swing: 24, spread: 8, elbow: 48, roll: 50, grip: 0.8 })),
    legs: both(() => ({ swing: 62, spread: 38, knee: 76, point: 12 })),
  };
}
