// The emotes, which move the whole body over planted feet.
import { ease } from '../explorer/modelling/shapes.ts';
import { curve, keyed, wave } from './curves.ts';
import {
  HANGING_ARM,
  PLANTED_FOOT,
  STANDING_FEET,
  STANDING_TRUNK,
  alternate,
  both,
  type Stance,
} from './stance.ts';

export function waveHello(phase: number): Stance {
  const waving = ease(phase, 0.12, 0.24) * (1 - ease(phase, 0.72, 0.84));
  const flap = (lag: number): number => waving * wave(phase * 5.5, lag);
  const raised = { swing: 22, spread: 104, twist: 66, elbow: 58, roll: 0, wrist: -8, grip: 0 };
  const leaning = {
    x: 0.03,
    y: -0.014,
    roll: 3,
    lean: -10,
    twist: -6,
    bend: -3,
    tilt: -9,
    nod: -3,
  };
  const halfway = { swing: 24, spread: 42, twist: 25, elbow: 88, wrist: 18, grip: 0.2 };
  const trunk = keyed(phase, STANDING_TRUNK, [
    [0, {}],
    [0.2, leaning],
    [0.78, leaning],
    [1, {}],
  ]);
  const arm = keyed(phase, HANGING_ARM, [
    [0, {}],
    [0.09, halfway],
    [0.2, raised],
    [0.76, raised],
    [0.88, halfway],
    [1, {}],
  ]);
  return {
    trunk: { ...trunk, lean: trunk.lean - 1.5 * flap(0), tilt: trunk.tilt - 1.5 * flap(0.2) },
    arms: [
      { ...HANGING_ARM, spread: HANGING_ARM.spread + 5 * waving },
      {
        ...arm,
        spread: arm.spread + 6 * flap(-0.1),
        elbow: arm.elbow + 22 * flap(0),
        waggle: 18 * flap(0.15),
      },
    ],
    legs: STANDING_FEET,
  };
}

/** A breath in, then down with one hand before the waist and the other swept out behind. */
export function bow(phase: number): Stance {
  const down = { y: -0.03, z: -0.09, pitch: 36, bend: 22, nod: 58 };
  const across = { swing: 50, spread: 18, twist: -68, elbow: 86, roll: 0, wrist: 12, grip: 0.15 };
  const swept = { swing: -48, spread: 44, elbow: 14, roll: -30, wrist: -14, grip: 0.08 };
  return {
    trunk: keyed(phase, STANDING_TRUNK, [
      [0, {}],
      [0.15, { z: 0.01, bend: -8, nod: -7 }],
      [0.42, { ...down, nod: 48 }],
      [0.6, { ...down, pitch: 38 }],
      [0.87, { bend: -3, nod: 5 }],
      [1, {}],
    ]),
    arms: [
      keyed(phase, HANGING_ARM, [
        [0, {}],
        [0.16, { swing: 6, spread: 24, elbow: 34 }],
        [0.46, swept],
        [0.64, swept],
        [1, {}],
      ]),
      keyed(phase, HANGING_ARM, [
        [0, {}],
        [0.17, { swing: 34, spread: 50, twist: 15, elbow: 48, wrist: -16, grip: 0.08 }],
        [0.42, across],
        [0.68, across],
        [0.85, { swing: 16, spread: 20, twist: -22, elbow: 52 }],
        [1, {}],
      ]),
    ],
    legs: STANDING_FEET,
  };
}

/** Four beats: the hips swing from foot to foot, and each fist in turn pumps the air twice. */
export function dance(phase: number): Stance {
  const beat = (lag: number): number => wave(phase * 4, lag);
  const toLeft = (lag: number): number => wave(phase * 2, lag);
  const leftHigh = (lag: number): number => wave(phase, 0.125 + lag);
  return {
    trunk: {
      ...STANDING_TRUNK,
      x: 0.055 * toLeft(0),
      y: -0.075 - 0.032 * beat(0),
      pitch: 5,
      roll: 8 * toLeft(0.03),
      yaw: -14 * leftHigh(0),
      bend: 5 * beat(0.1) - 3,
      lean: -13 * toLeft(0.08) + 6 * leftHigh(0),
      twist: 6 * leftHigh(0.08),
      nod: 7 * beat(0.2) - 2,
      tilt: -7 * toLeft(0.18),
      turn: 12 * leftHigh(0.03),
    },
    arms: alternate(phase, (own) => {
      const high = ease(wave(own, 0.125), -0.6, 0.6);
      const low = { swing: 0, spread: 34, twist: -10, elbow: 92, grip: 0.8 };
      const arm = keyed(high, { ...HANGING_ARM, ...low }, [
        [0, {}],
        [1, { swing: 35, spread: 114, twist: 48, elbow: 46, grip: 1 }],
      ]);
      return {
        ...arm,
        swing: arm.swing + 14 * (1 - high) * beat(0.55),
        spread: arm.spread + 14 * high * beat(0.05),
        elbow: arm.elbow - (32 * high - 10) * beat(0.1),
        wrist: 12 * beat(0.3),
      };
    }),
    legs: both((sign) => {
      const heel = 26 * ease(-sign * toLeft(0), 0, 1);
      return { ...PLANTED_FOOT, out: 0.07, splay: 16, heel, toes: heel };
    }),
  };
}

/** Both biceps, shown to one side and then the other, with a squeeze each time. */
export function flex(phase: number): Stance {
  const toLeft = (lag: number): number => Math.tanh(2.2 * wave(phase, 0.25 + lag));
  const squeeze = curve((phase * 2) % 1, [
    [0.1, 0],
    [0.36, 1],
    [0.7, 0.85],
    [1, 0],
  ]);
  return {
    trunk: {
      ...STANDING_TRUNK,
      x: 0.025 * toLeft(0),
      y: -0.035 - 0.03 * squeeze,
      yaw: 7 * toLeft(0),
      bend: -5 - 5 * squeeze,
      twist: 10 * toLeft(0.02),
      lean: 5 * toLeft(0.02),
      turn: 42 * toLeft(-0.02),
      nod: -5 + 6 * squeeze,
    },
    arms: both(() => ({
      ...HANGING_ARM,
      swing: 0,
      spread: 80 + 8 * squeeze,
      twist: 78,
      elbow: 105 + 9 * squeeze,
      roll: -65,
      wrist: 4 + 16 * squeeze,
      grip: 1,
    })),
    legs: both(() => ({ ...PLANTED_FOOT, out: 0.08, splay: 18 })),
  };
}
