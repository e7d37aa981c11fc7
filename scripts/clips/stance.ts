// The controls that clips are written with. Angles are in degrees, and lengths are in metres on the
// explorer's regular build. A limb's controls mean the same on either side.
import { LENGTHS } from '../explorer/builds.ts';

export const STANDING_TRUNK = {
  /** The hips' offset from rest. */
  x: 0,
  y: -0.008,
  z: 0,
  /** The hips: forward, turning to the left, and leaning to the right. */
  pitch: 0,
  yaw: 0,
  roll: 0,
  /** The same for the chest, from the hips. */
  bend: 0,
  twist: 0,
  lean: 0,
  /** The same for the head, but from the world, so that it keeps steady by itself. */
  nod: 0,
  turn: 0,
  tilt: 0,
};
export type Trunk = typeof STANDING_TRUNK;

export const HANGING_ARM = {
  /** Forward, and out from the side. */
  swing: -5,
  spread: 15,
  /** Outward about the upper arm, and palm-downward about the forearm. */
  twist: -8,
  roll: 10,
  elbow: 25,
  /** Toward the palm, and toward the thumb. */
  wrist: 6,
  waggle: 0,
  /** From a flat hand at 0 to a fist at 1. */
  grip: 0.3,
  shrug: 0,
};
export type Arm = typeof HANGING_ARM;

/** A leg that is placed by the ball of its foot. */
export const PLANTED_FOOT = {
  /** From straight below the hip joint at rest. */
  out: 0.022,
  up: 0,
  forward: LENGTHS.instep,
  /** Raising the heel, and pointing the toes outward. */
  heel: 0,
  splay: 8,
  /** Bending the toes up. It matches `heel` while they are flat on the ground. */
  toes: 0,
};
export type Foot = typeof PLANTED_FOOT;

/** A leg that is placed by its angles. */
export const DANGLING_LEG = { swing: 6, spread: 4, knee: 16, point: 22 };
export type Leg = typeof DANGLING_LEG;

/** The left, then the right. */
export type Pair<Limb> = [Limb, Limb];

export interface Stance {
  trunk: Trunk;
  arms: Pair<Arm>;
  legs: Pair<Foot | Leg>;
}

/** A clip, as a function of its phase from 0 to 1. */
export type Motion = (phase: number) => Stance;

/** Makes both limbs. `sign` is 1 for the left and -1 for the right. */
export function both<Limb>(make: (sign: number) => Limb): Pair<Limb> {
  return [make(1), make(-1)];
}

/** Makes both limbs, the right half a cycle after the left. */
export function alternate<Limb>(phase: number, make: (phase: number) => Limb): Pair<Limb> {
  return [make(phase % 1), make((phase + 0.5) % 1)];
}

export const STANDING_FEET = both(() => PLANTED_FOOT);
