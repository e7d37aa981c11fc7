// Jumping, falling and landing.
import { keyed, wave } from './curves.ts';
import {
  DANGLING_LEG,
  HANGING_ARM,
  STANDING_FEET,
  STANDING_TRUNK,
  alternate,
  both,
  type Stance,
} from './stance.ts';

/** It starts as the feet leave the ground, stretched, and ends gathered, with one knee leading. */
export function jump(phase: number): Stance {
  const pushOff = { swing: -6, knee: 8, point: 42 };
  return {
    trunk: keyed(phase, STANDING_TRUNK, [
      [0, { pitch: 6, bend: 4, nod: -4 }],
      [0.4, { y: 0.02, pitch: 2, bend: -9, twist: 12, yaw: -5, nod: -10 }],
      [1, { y: 0.02, pitch: 4, bend: 6, twist: 8, yaw: -4, nod: 2 }],
    ]),
    arms: [
      keyed(phase, HANGING_ARM, [
        [0, { spread: 20, elbow: 45, grip: 0.6 }],
        [0.45, { swing: -42, spread: 32, elbow: 50, grip: 0.8 }],
        [1, { swing: -20, spread: 55, elbow: 50, grip: 0.5 }],
      ]),
      keyed(phase, HANGING_ARM, [
        [0, { swing: 25, spread: 20, elbow: 65, grip: 0.7 }],
        [0.5, { swing: 118, spread: 28, elbow: 52, grip: 1 }],
        [1, { swing: 75, spread: 48, elbow: 55, grip: 0.7 }],
      ]),
    ],
    legs: [
      keyed(phase, DANGLING_LEG, [
        [0, { swing: 18, knee: 32, point: 30 }],
        [0.55, { swing: 74, knee: 100 }],
        [1, { swing: 56, knee: 78 }],
      ]),
      keyed(phase, DANGLING_LEG, [
        [0, pushOff],
        [0.35, { swing: -18, knee: 22, point: 48 }],
        [1, { swing: 0, knee: 66, point: 34 }],
      ]),
    ],
  };
}

export function fall(phase: number): Stance {
  return {
    trunk: {
      ...STANDING_TRUNK,
      pitch: 5,
      bend: 3,
      roll: 2 * wave(phase),
      twist: 6 * wave(phase, 0.1),
      nod: 9,
    },
    arms: alternate(phase, (own) => ({
      ...HANGING_ARM,
      swing: 12 + 14 * wave(own, 0.5),
      spread: 88 + 13 * wave(own, 0.75),
      twist: 35 + 12 * wave(own, 0.85),
      elbow: 38 + 12 * wave(own, 0.6),
      wrist: -8 - 14 * wave(own, 0.95),
      grip: 0.1,
    })),
    legs: alternate(phase, (own) => ({
      swing: 22 + 18 * wave(own),
      spread: 8,
      knee: 48 + 20 * wave(own, 0.85),
      point: 20 + 8 * wave(own, 0.4),
    })),
  };
}

/** The hips take the blow first. The chest, the head and the arms follow. */
export function land(phase: number): Stance {
  return {
    trunk: keyed(phase, STANDING_TRUNK, [
      [0, { y: -0.05, pitch: 6, nod: 5 }],
      [0.26, { y: -0.2, z: -0.06, pitch: 22, bend: 10, nod: 10 }],
      [0.45, { y: -0.15, z: -0.05, pitch: 18, bend: 15, nod: 16 }],
      [1, {}],
    ]),
    arms: both(() =>
      keyed(phase, HANGING_ARM, [
        [0, { swing: 12, spread: 66, twist: 15, elbow: 38, wrist: -12, grip: 0.1 }],
        [0.42, { swing: 30, spread: 28, elbow: 48, wrist: 16 }],
        [1, {}],
      ]),
    ),
    legs: STANDING_FEET,
  };
}
