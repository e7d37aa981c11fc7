// Jumping, falling and landing, and moving through water and air.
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

/** A breaststroke with the head up: reach, sweep out, gather under the chin, and kick into the glide. */
export function swim(phase: number): Stance {
  const reach = { swing: 124, spread: 2, twist: 0, elbow: 14, roll: 80, wrist: 0, grip: 0.08 };
  const glide = { swing: -4, spread: 3, knee: 6, point: 52 };
  const surge = wave(phase, 0.52);
  return {
    trunk: {
      ...STANDING_TRUNK,
      y: 0.09 + 0.012 * surge,
      z: -0.18 + 0.035 * wave(phase, 0.1),
      pitch: 66 - 4 * surge,
      bend: -20 - 5 * wave(phase, 0.58),
      nod: 8 - 4 * wave(phase, 0.62),
    },
    arms: both(() =>
      keyed(phase, { ...HANGING_ARM, ...reach }, [
        [0.08, {}],
        [0.34, { swing: 112, spread: 56, twist: -12, elbow: 30, roll: 70, wrist: 16 }],
        [0.54, { swing: 55, spread: 42, twist: -12, elbow: 96, roll: 20, wrist: 20 }],
        [0.7, { swing: 58, spread: 16, twist: -14, elbow: 108, roll: 30 }],
        [0.95, {}],
      ]),
    ),
    legs: both(() =>
      keyed(phase, glide, [
        [0, {}],
        [0.36, { knee: 14 }],
        [0.66, { swing: 42, spread: 20, knee: 112, point: -8 }],
        [0.82, { swing: 14, spread: 27, knee: 36, point: 10 }],
        [1, {}],
      ]),
    ),
  };
}

/** The hands scull, twice a cycle, while the legs pedal. */
export function tread(phase: number): Stance {
  const scull = (lag: number): number => wave(phase * 2, lag);
  return {
    trunk: {
      ...STANDING_TRUNK,
      y: 0.014 * scull(0.3),
      pitch: 8,
      roll: 2 * wave(phase),
      yaw: 4 * wave(phase, 0.5),
      nod: -5,
    },
    arms: both(() => ({
      ...HANGING_ARM,
      swing: 24 + 10 * scull(0.5),
      spread: 54 + 9 * scull(0),
      twist: -6 + 12 * scull(0.05),
      elbow: 52 + 18 * scull(0.58),
      roll: 25 + 28 * scull(0.8),
      grip: 0.1,
    })),
    legs: alternate(phase, (own) => ({
      swing: 32 + 22 * wave(own),
      spread: 11,
      knee: 58 + 30 * wave(own, 0.86),
      point: 24 + 16 * wave(own, 0.5),
    })),
  };
}

/** Arms swept back like wings, banking gently, with the legs trailing. */
export function fly(phase: number): Stance {
  const bank = (lag: number): number => wave(phase, lag);
  return {
    trunk: {
      ...STANDING_TRUNK,
      y: 0.16 + 0.02 * wave(phase * 2),
      z: -0.15,
      pitch: 74 + 1.5 * wave(phase * 2, 0.2),
      roll: 2 * bank(0.2),
      bend: -20,
      twist: 7 * bank(0),
      nod: 10,
      tilt: -3 * bank(0.1),
    },
    arms: both((sign) => ({
      ...HANGING_ARM,
      swing: -20 + 4 * wave(phase * 2, 0.25),
      spread: 52 + 5 * sign * bank(0.1),
      twist: 0,
      elbow: 16 + 4 * wave(phase * 2, 0.35),
      roll: -50,
      wrist: -8 + 6 * wave(phase * 2, 0.45),
      grip: 0.1,
    })),
    legs: both((sign) => ({
      swing: 2 + 6 * sign + 4 * sign * wave(phase * 2, 0.3),
      spread: 3,
      knee: 30 + 20 * sign + 6 * sign * wave(phase * 2, 0.45),
      point: 48,
    })),
  };
}

/** Afloat in the air. The limbs trail the rise and fall of the hips. */
export function hover(phase: number): Stance {
  const rise = (lag: number): number => wave(phase, 0.25 + lag);
  return {
    trunk: {
      ...STANDING_TRUNK,
      y: 0.04 + 0.035 * rise(0),
      pitch: 4,
      bend: -3 - 2 * rise(0.1),
      nod: -1.5 * rise(0.2),
    },
    arms: both(() => ({
      ...HANGING_ARM,
      swing: 0,
      spread: 36 + 7 * rise(0.22),
      elbow: 30 + 5 * rise(0.32),
      wrist: -6 - 12 * rise(0.42),
      grip: 0.2,
    })),
    legs: both((sign) => ({
      swing: 18 + 13 * sign + 4 * rise(0.2),
      spread: 4,
      knee: 42 + 20 * sign + 7 * rise(0.3),
      point: 34 - 6 * rise(0.4),
    })),
  };
}
