// Standing, walking and running.
import { GAITS } from '../../shared/characters/actions.ts';
import { lerp } from '../../shared/maths/scalar.ts';
import { ease } from '../explorer/modelling/shapes.ts';
import { curve, wave } from './curves.ts';
import {
  HANGING_ARM,
  STANDING_FEET,
  STANDING_TRUNK,
  alternate,
  both,
  type Foot,
  type Motion,
  type Stance,
} from './stance.ts';

/** Two breaths and one shift of weight. Phase 0 is the plain standing pose, where other clips end. */
export function idle(phase: number): Stance {
  const breath = (lag: number): number => wave(phase * 2, 0.25 + lag) - wave(0, 0.25 + lag);
  const sway = (lag: number): number => wave(phase, 0.25 + lag) - wave(0, 0.25 + lag);
  return {
    trunk: {
      ...STANDING_TRUNK,
      x: 0.016 * sway(0),
      y: STANDING_TRUNK.y - 0.002 * sway(0) ** 2,
      roll: 1.6 * sway(0),
      yaw: 2 * sway(0.05),
      lean: -2.6 * sway(0.04),
      bend: -1.6 * breath(0),
      nod: -0.9 * breath(0.12),
      tilt: 1.5 * sway(0.14),
    },
    arms: both((sign) => ({
      ...HANGING_ARM,
      shrug: 1.6 * breath(0.05),
      spread: HANGING_ARM.spread + 0.8 * breath(0.12) + sign * sway(0.08),
      swing: HANGING_ARM.swing + 1.5 * sign * sway(0.15),
      elbow: HANGING_ARM.elbow + 2 * breath(0.2),
    })),
    legs: STANDING_FEET,
  };
}

interface Stride {
  metresPerCycle: number;
  /** The share of the cycle for which a foot is down, and how far ahead its ball lands. */
  contact: number;
  landing: number;
  /** How high the foot kicks up behind, and how high it is carried in front. */
  kick: number;
  carry: number;
  /** How far the hips sink on average, and how far they bounce about that. */
  crouch: number;
  bounce: number;
  lean: number;
  armSwing: number;
  elbow: number;
  grip: number;
}

/** The share of a cycle in which a foot clears the ground, and for which it still keeps pace with it. */
const CLEARING = 0.025;
const CLEARANCE = 0.035;

function step({ metresPerCycle, contact, landing, kick, carry }: Stride, phase: number): Foot {
  const [leaves, arrives] = [contact + CLEARING, 1 - CLEARING];
  const inSwing = (share: number): number => lerp(leaves, arrives, share);
  const onGround = (at: number): number => landing - metresPerCycle * at;
  const [behind, ahead] = [onGround(leaves), onGround(-CLEARING)];
  // Momentum carries the foot on for a moment after it leaves, and it is pulled back before it lands.
  const swing = (phase - leaves) / (arrives - leaves);
  const momentum =
    metresPerCycle * (arrives - leaves) * (swing * (1 - swing) ** 9 - (1 - swing) * swing ** 12);
  const swinging = lerp(behind, ahead, ease(swing, 0.04, 0.96)) - momentum;
  const heel = curve(phase, [
    [0, 0],
    [contact * 0.35, 0],
    [contact, 56],
    [inSwing(0.2), 104],
    [inSwing(0.55), 48],
    [inSwing(0.88), -10],
    [1, 0],
  ]);
  return {
    out: -0.012,
    forward: phase <= leaves ? onGround(phase) : phase >= arrives ? onGround(phase - 1) : swinging,
    up: curve(phase, [
      [contact, 0],
      [leaves, CLEARANCE * 1.4],
      [inSwing(0.24), kick],
      [inSwing(0.6), carry * 0.85],
      [inSwing(0.82), carry],
      [arrives, CLEARANCE],
      [1, 0],
    ]),
    heel,
    splay: 3,
    toes: Math.max(heel, 0) * (1 - ease(phase, contact, inSwing(0.15))),
  };
}

function stride(style: Stride): Motion {
  const { contact, crouch, bounce, lean, armSwing, elbow, grip } = style;
  return (phase) => {
    // Each is 1 at its peak: the weight on either foot, the weight on the left, and the left leg ahead.
    const load = (lag: number): number => wave(phase * 2, contact * 0.9 + lag);
    const onLeft = wave(phase, contact / 2);
    const leftAhead = (lag: number): number => wave(phase, lag - 0.14);
    return {
      trunk: {
        x: 0.012 * onLeft,
        y: -crouch - bounce * load(0),
        z: 0.02,
        pitch: lean * 0.7,
        yaw: -9 * leftAhead(0),
        roll: 3.5 * onLeft,
        bend: lean * 0.3 + 2.5 * load(0.1),
        twist: (12 + armSwing * 0.2) * leftAhead(0.02),
        lean: -5 * onLeft,
        nod: lean * 0.2 + 1.8 * load(0.22),
        turn: 2 * leftAhead(0.08),
        tilt: -1.5 * wave(phase, contact / 2 + 0.1),
      },
      arms: alternate(phase, (own) => {
        const ahead = (lag: number): number => wave(own, 0.38 + lag);
        return {
          ...HANGING_ARM,
          swing: -8 + armSwing * ahead(0),
          spread: 22 - 3 * ahead(0),
          twist: -4 - 8 * ahead(0),
          elbow: elbow + 17 * ahead(0.07),
          waggle: 10 * ahead(0.15),
          shrug: -1.5 * load(0.12),
          grip,
        };
      }),
      legs: alternate(phase, (own) => step(style, own)),
    };
  };
}

const [, WALK, RUN] = GAITS;

export const walk = stride({
  metresPerCycle: WALK.metresPerCycle,
  contact: 0.22,
  landing: 0.33,
  kick: 0.22,
  carry: 0.11,
  crouch: 0.042,
  bounce: 0.03,
  lean: 8,
  armSwing: 36,
  elbow: 72,
  grip: 0.6,
});

export const run = stride({
  metresPerCycle: RUN.metresPerCycle,
  contact: 0.135,
  landing: 0.31,
  kick: 0.42,
  carry: 0.22,
  crouch: 0.052,
  bounce: 0.026,
  lean: 20,
  armSwing: 58,
  elbow: 86,
  grip: 0.9,
});
