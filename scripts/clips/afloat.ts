// Moving through water and air, and keeping still in them.
import { keyed, wave } from './curves.ts';
import { HANGING_ARM, STANDING_TRUNK, alternate, both, type Stance } from './stance.ts';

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

/** Hanging by both hands from the glider's lines, with the legs swinging behind. */
export function glide(phase: number): Stance {
  return {
    trunk: {
      ...STANDING_TRUNK,
      z: -0.05,
      pitch: 12 + 2 * wave(phase),
      bend: -10,
      twist: 3 * wave(phase, 0.2),
      nod: 4,
    },
    arms: both(() => ({
      ...HANGING_ARM,
      swing: 20,
      spread: 128,
      twist: 60,
      elbow: 38,
      roll: 30,
      grip: 0.95,
    })),
    legs: both((sign) => ({
      swing: 2 + 7 * sign * wave(phase, 0.15),
      spread: 3,
      knee: 36 + 10 * sign + 9 * sign * wave(phase, 0.3),
      point: 42,
    })),
  };
}
