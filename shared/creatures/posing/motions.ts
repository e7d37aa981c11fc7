// How any body does each action, in terms that need no knowledge of its joints. Angles are in degrees.
import { smoothRamp, wrap } from '../../maths/scalar.ts';
import type { ActionName } from '../actions.ts';
import type { Pace, Traits } from '../traits.ts';
import type { Leg } from './legs.ts';

export type Triple = readonly [number, number, number];

/** Turns are a pitch (nose down), a yaw and a roll. */
export interface Stance {
  /** Of the trunk: in metres, then its turn, and its height over its usual one. */
  shift: Triple;
  turn: Triple;
  stretch: number;
  head: Triple;
  /** From 0 to 1: how far the head goes toward the ground, and the belly. */
  stoop: number;
  lie: number;
  /** For a limb on one side: forward, and outward. A wing's are instead how far it is folded, and its lift. */
  arm(side: number): readonly [number, number];
  wing: readonly [number, number];
  /** Waves run along tails, ears and the spine: how large they are, and how many there are in a cycle. */
  sway: readonly [number, number];
  /** The same for a wave from side to side that runs down the whole body, and its length in metres. */
  slither: readonly [number, number];
  /** In metres from where it stands. */
  foot(leg: Leg): Triple;
}

export type Motion = (phase: number, traits: Traits) => Partial<Stance>;

export const STANDING: Stance = {
  shift: [0, 0, 0],
  turn: [0, 0, 0],
  stretch: 1,
  head: [0, 0, 0],
  stoop: 0,
  lie: 0,
  arm: () => [0, 0],
  wing: [1, 0],
  sway: [8, 2],
  slither: [0, 1],
  foot: () => [0, 0, 0],
};

export function wave(cycles: number): number {
  return Math.sin(2 * Math.PI * cycles);
}

/** Left and right alternate, and a wave runs from back to front. Four legs walk one at a time, and trot in pairs. */
function phaseOf({ side, row }: Leg, phase: number, rowLag: number): number {
  return wrap(phase + (side > 0 ? 0 : 0.5) - row * rowLag, 1);
}

function stride(phase: number, traits: Traits, pace: Pace, vigour: number): Partial<Stance> {
  const { legLength, legs } = traits;
  const { duty, metresPerCycle } = pace;
  const rowLag = legs <= 4 && vigour === 0 ? 0.25 : 0.5;
  // A walker is highest over a planted foot, and a runner lowest.
  const bounce = wave(2 * phase - duty + 0.25) * (0.02 - 0.06 * vigour);
  const isUpright = Number(legs <= 2);
  return {
    shift: [
      0.03 * isUpright * legLength * wave(phase),
      (bounce - 0.07 - 0.03 * vigour) * legLength,
      0,
    ],
    turn: [
      isUpright * (3 + 9 * vigour),
      (2 + 4 * isUpright) * wave(phase + 0.75),
      -3 * wave(phase),
    ],
    stretch: 1 + bounce,
    head: [3 * wave(2 * phase) - 8 * isUpright * vigour, 0, 2 * wave(phase)],
    arm: (side) => [side * (18 + 22 * vigour) * wave(phase + 0.75), 4 + 10 * vigour],
    sway: [12 + 6 * vigour, 1],
    foot(leg): Triple {
      const own = phaseOf(leg, phase, rowLag);
      const step = duty * metresPerCycle;
      if (own < duty) return [0, 0, step / 2 - own * metresPerCycle];
      const swing = (own - duty) / (1 - duty);
      const lift = (0.14 + 0.14 * vigour) * legLength * wave(swing / 2);
      // A walking foot leaves the ground and meets it at no speed. A runner's would overreach.
      const lag = (1 - vigour) * (metresPerCycle - step) * (smoothRamp(swing, 0, 1) - swing);
      return [0, lift, step * (smoothRamp(swing, 0, 1) - 0.5) + lag];
    },
  };
}

/** The creature goes at an even speed, and its body waits on the ground and then catches up. */
function hop(phase: number, { duty, metresPerCycle }: Pace): Partial<Stance> {
  const landed = Math.min(1, phase / duty);
  const flown = Math.max(0, (phase - duty) / (1 - duty));
  const along = duty * metresPerCycle * (0.5 - landed + flown);
  return {
    shift: [0, 1.2 * metresPerCycle * flown * (1 - flown), along],
    turn: [12 * wave(landed - 0.5) * landed + 10 * wave(flown), 0, 0],
    stretch: flown > 0 ? 1.08 + 0.1 * wave(flown + 0.25) : 0.94 + 0.24 * wave(landed + 0.25),
    arm: () => [0, 30 * wave(flown / 2)],
    sway: [18, 1],
  };
}

function travel(phase: number, traits: Traits, pace: Pace, vigour: number): Partial<Stance> {
  if (traits.legs > 0) return stride(phase, traits, pace, vigour);
  return traits.slithers ? { slither: [38, pace.metresPerCycle], sway: [0, 1] } : hop(phase, pace);
}

/** The legs pedal beneath it. */
function paddle(phase: number, { legLength }: Traits, size: number): Stance['foot'] {
  return (leg) => {
    const own = phaseOf(leg, phase, 0.5);
    return [0, size * legLength * (1 + wave(own)), size * 1.4 * legLength * wave(own - 0.25)];
  };
}

export const MOTIONS: Record<ActionName, Motion> = {
  idle: (phase) => ({
    stretch: 1 + 0.018 * wave(2 * phase),
    turn: [0, 0, 1.5 * wave(phase)],
    head: [3 * wave(2 * phase + 0.2), 24 * wave(phase) ** 3, 0],
    arm: () => [2 * wave(2 * phase), 2 * wave(2 * phase + 0.2)],
  }),
  walk: (phase, traits) => travel(phase, traits, traits.walk, 0),
  run: (phase, traits) => travel(phase, traits, traits.run, 1),
  fall: (phase, traits) => ({
    stretch: 1.12,
    head: [-15, 0, 0],
    arm: (side) => [15 * side * wave(phase), 60 + 15 * wave(2 * phase)],
    wing: [0, 30],
    sway: [20, 1],
    foot: paddle(phase, traits, 0.12),
  }),
  swim: (phase, traits) => ({
    shift: [0, 0.02 * traits.height * wave(phase), 0],
    turn: [-4, 0, 4 * wave(phase)],
    head: [-10, 0, 0],
    arm: (side) => [25 + 25 * side * wave(phase), 35],
    foot: paddle(phase, traits, 0.16),
  }),
  fly: (phase, { height, legLength }) => ({
    shift: [0, 0.07 * height * wave(phase + 0.5), 0],
    turn: [14 + 3 * wave(phase), 0, 0],
    head: [-14, 0, 0],
    wing: [0, 8 + 38 * wave(phase)],
    sway: [8, 1],
    foot: () => [0, 0.45 * legLength, -0.5 * legLength],
  }),
  graze: (phase) => ({
    stoop: 0.95 + 0.05 * wave(3 * phase),
    head: [0, 9 * wave(phase), 0],
    stretch: 0.99 + 0.01 * wave(3 * phase),
    arm: () => [18, 4],
    sway: [14, 2],
  }),
  sleep: (phase, { legs }) => ({
    lie: 1,
    stretch: (legs > 0 ? 0.96 : 0.78) + 0.025 * wave(phase),
    head: [24 + 2 * wave(phase + 0.1), 18, 8],
    arm: () => [14, 6],
    sway: [2, 1],
  }),
  watch: (phase) => {
    const tilt = Math.tanh(3 * wave(phase));
    return {
      stretch: 1.04 + 0.012 * wave(2 * phase),
      turn: [3, 0, 4 * tilt],
      head: [-4, 0, 17 * tilt],
      sway: [16, 4],
    };
  },
  joy: (phase, { height }) => {
    const bounce = wave(2 * phase - 0.25);
    const leap = Math.max(0, bounce) * Math.min(0.22 * height, 0.2);
    return {
      shift: [0, leap - 0.03 * height, 0],
      turn: [-4, 10 * wave(phase), 7 * wave(phase)],
      stretch: 1 + 0.1 * bounce,
      head: [-12, 0, 10 * wave(phase)],
      arm: (side) => [10, 75 + 25 * side * wave(2 * phase)],
      wing: [0.1, 20 + 25 * wave(2 * phase)],
      sway: [26, 3],
      foot: () => [0, leap, 0],
    };
  },
  held: (phase, traits) => ({
    stretch: 1.05 + 0.02 * wave(2 * phase),
    turn: [-6, 0, 5 * wave(phase)],
    head: [0, 16 * wave(phase), 0],
    arm: () => [20, 25],
    foot: paddle(2 * phase, traits, 0.07),
  }),
};
