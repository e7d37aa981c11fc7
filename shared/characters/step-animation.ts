// Chooses and advances a character's clips. The server does this for everyone, and each client does it
// again for its own player, who should not have to wait to see themselves move.
import type { Component } from '../entities.ts';
import { cosDegrees, sinDegrees } from '../maths/angles.ts';
import { wrap } from '../maths/scalar.ts';
import { lengthOf } from '../maths/vector.ts';
import { EMOTE_SLOTS, GAITS, GESTURES, type Gait } from './actions.ts';
import { Mode, type Character } from './character.ts';
import { RUN_SPEED, WALK_SPEED } from './step-character.ts';

/** All that is sent of a character's animation. Phases run from 0 to 1. */
export interface Animation {
  gait: number;
  phase: number;
  /** 0 is none. Then come GESTURES, the character's own clips, and the world's emotes. */
  gesture: number;
  gesturePhase: number;
}

export interface RunningAnimation extends Animation {
  gestureSeconds: number;
}

export const ANIMATION_FIELDS = ['gait', 'phase', 'gesture', 'gesturePhase'] as const;
export const FIRST_OWN_GESTURE = GESTURES.length + 1;
/** Each of the world's emotes has two numbers, of which the second loops. They end with the byte. */
const FIRST_WORLD_GESTURE = 256 - 2 * EMOTE_SLOTS;
export const MAX_GESTURE_SECONDS = 120;

export const GaitNumber = Object.fromEntries(GAITS.map(({ name }, i) => [name, i])) as Record<
  (typeof GAITS)[number]['name'],
  number
>;
export const GestureNumber = Object.fromEntries(
  GESTURES.map(({ name }, i) => [name, i + 1]),
) as Record<(typeof GESTURES)[number]['name'], number>;

// In metres a second.
export const STILL_SPEED = 0.4;
const STROKE_SPEED = 1.2;
const SOARING_SPEED = 5;
/** Rising or dropping more slowly than this is a bump in the ground, and the legs keep going. */
const LEAP_SPEED = 4.5;
/** Beyond a right angle and a bit from where they look, a character steps backward. */
const BACKWARD_COSINE = -0.3;

export function createAnimation(): RunningAnimation {
  return { gait: GaitNumber.idle, phase: 0, gesture: 0, gesturePhase: 0, gestureSeconds: 0 };
}

export function readAnimation<Out extends Animation>(
  out: Out,
  from: Component<keyof Animation>,
  eid: number,
): Out {
  out.gait = from.gait[eid];
  out.phase = from.phase[eid];
  out.gesture = from.gesture[eid];
  out.gesturePhase = from.gesturePhase[eid];
  return out;
}

export function writeAnimation(
  to: Component<keyof Animation>,
  eid: number,
  animation: Animation,
): void {
  to.gait[eid] = animation.gait;
  to.phase[eid] = animation.phase;
  to.gesture[eid] = animation.gesture;
  to.gesturePhase[eid] = animation.gesturePhase;
}

export function isBackward(vx: number, vz: number, yaw: number): boolean {
  return vx * sinDegrees(yaw) - vz * cosDegrees(yaw) < BACKWARD_COSINE * lengthOf(vx, 0, vz);
}

function isStriding(gait: number): boolean {
  return gait === GaitNumber.walk || gait === GaitNumber.run;
}

function chooseGait({ gait, phase }: Animation, { mode, vy }: Character, speed: number): number {
  const { idle, walk, run, jump, fall, land, swim, tread, fly, hover } = GaitNumber;
  if (mode === Mode.flying) return speed > SOARING_SPEED ? fly : hover;
  if (mode === Mode.gliding) return GaitNumber.glide;
  if (mode === Mode.swimming) return speed > STROKE_SPEED ? swim : tread;
  if (mode === Mode.grounded) {
    if (speed > STILL_SPEED) return speed > (WALK_SPEED + RUN_SPEED) / 2 ? run : walk;
    const wasAloft = gait === jump || gait === fall || gait === GaitNumber.glide;
    return wasAloft || (gait === land && phase < 1) ? land : idle;
  }
  if (vy > LEAP_SPEED || (gait === jump && phase < 1)) return jump;
  return (gait === idle || isStriding(gait)) && vy > -LEAP_SPEED ? gait : fall;
}

export function gestureOfEmote(slot: number, loops: boolean): number {
  return FIRST_WORLD_GESTURE + 2 * slot + Number(loops);
}

/** Negative for any gesture that is not one of the world's emotes. */
export function slotOfGesture(gesture: number): number {
  return Math.floor((gesture - FIRST_WORLD_GESTURE) / 2);
}

function gestureLoops(gesture: number): boolean {
  if (gesture >= FIRST_WORLD_GESTURE) return (gesture - FIRST_WORLD_GESTURE) % 2 === 1;
  return GESTURES.at(gesture - 1)?.loops ?? false;
}

/** `seconds` is needed only for a character's or a world's own clips, of which the simulation knows nothing. */
export function startGesture(animation: RunningAnimation, gesture: number, seconds = 1): void {
  // Dabs come faster than a swing of the arms, and would keep cutting it short.
  if (gesture === GestureNumber.dig && animation.gesture === gesture) return;
  animation.gesture = gesture;
  animation.gesturePhase = 0;
  animation.gestureSeconds = GESTURES.at(gesture - 1)?.seconds ?? seconds;
}

function stepGesture(animation: RunningAnimation, seconds: number): void {
  if (animation.gesture === 0) return;
  animation.gesturePhase += seconds / animation.gestureSeconds;
  const loops = gestureLoops(animation.gesture);
  const isBusy = animation.gait !== GaitNumber.idle;
  const isOver =
    animation.gesturePhase >= 1
      ? !loops || isBusy
      : isBusy && animation.gesture >= FIRST_OWN_GESTURE;
  if (isOver) animation.gesture = animation.gesturePhase = 0;
  else animation.gesturePhase = wrap(animation.gesturePhase, 1);
}

export function stepAnimation(
  animation: RunningAnimation,
  character: Character,
  yaw: number,
  seconds: number,
): void {
  const speed = lengthOf(character.vx, 0, character.vz);
  const gait = chooseGait(animation, character, speed);
  if (gait !== animation.gait && !(isStriding(gait) && isStriding(animation.gait)))
    animation.phase = 0;
  animation.gait = gait;

  const { metresPerCycle, loops, seconds: length }: Gait = GAITS[gait];
  const pace = isBackward(character.vx, character.vz, yaw) ? -speed : speed;
  const phase = animation.phase + seconds * (metresPerCycle ? pace / metresPerCycle : 1 / length);
  animation.phase = loops ? wrap(phase, 1) : Math.min(phase, 1);
  stepGesture(animation, seconds);
}
