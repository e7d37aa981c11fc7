// Digging and throwing. They leave the hips alone, since they play over any gait.
import { keyed } from './curves.ts';
import { HANGING_ARM, STANDING_FEET, STANDING_TRUNK, both, type Stance } from './stance.ts';

/** A two-handed scoop: lift, plunge, drag back. It ends as it starts, so that it can repeat. */
export function dig(phase: number): Stance {
  const ready = {
    ...HANGING_ARM,
    swing: 42,
    spread: 14,
    twist: -28,
    elbow: 80,
    roll: 45,
    grip: 0.45,
  };
  return {
    trunk: keyed(phase, { ...STANDING_TRUNK, bend: 10, nod: 8 }, [
      [0, {}],
      [0.26, { bend: -5, twist: -7, nod: 2 }],
      [0.52, { bend: 32, twist: 5, nod: 18 }],
      [0.72, { bend: 26, twist: 3, nod: 20 }],
      [1, {}],
    ]),
    arms: both((sign) =>
      keyed(phase, ready, [
        [0, {}],
        [
          0.27 + 0.02 * sign,
          { swing: 90, spread: 12, twist: -26, elbow: 62, wrist: -22, grip: 0.15 },
        ],
        [0.52 + 0.02 * sign, { swing: 80, spread: -4, elbow: 20, wrist: 8, grip: 0.3 }],
        [0.76, { swing: 44, spread: 10, elbow: 52, wrist: 36, grip: 0.65 }],
        [1, {}],
      ]),
    ),
    legs: STANDING_FEET,
  };
}

/** Overarm, with the right hand. The chest leads, then the elbow, then the wrist. */
export function throwOverarm(phase: number): Stance {
  return {
    trunk: keyed(phase, STANDING_TRUNK, [
      [0, {}],
      [0.24, { twist: -38, bend: -9, lean: -5, turn: -6 }],
      [0.52, { twist: 30, bend: 18, lean: -7, nod: 4, turn: 4 }],
      [0.68, { twist: 26, bend: 19, nod: 7, turn: 4 }],
      [1, {}],
    ]),
    arms: [
      keyed(phase, HANGING_ARM, [
        [0, {}],
        [0.25, { swing: 68, spread: 30, elbow: 28, roll: 50, grip: 0.15 }],
        [0.58, { swing: -20, spread: 32, twist: 4, elbow: 80, grip: 0.7 }],
        [1, {}],
      ]),
      keyed(phase, HANGING_ARM, [
        [0, { swing: 10, spread: 35, twist: 10, elbow: 70, grip: 0.65 }],
        [0.28, { swing: 20, spread: 92, twist: 90, elbow: 92, wrist: -28, roll: 0, grip: 0.65 }],
        [0.46, { swing: 118, spread: 34, twist: 5, elbow: 38, wrist: -5, roll: 70, grip: 0.3 }],
        [0.66, { swing: 58, spread: 6, elbow: 18, wrist: 34, roll: 60, grip: 0.1 }],
        [1, {}],
      ]),
    ],
    legs: STANDING_FEET,
  };
}
