// What a player does in one tick. Every field is a small integer, so every machine reads the same.
import { clamp, wrap } from '../maths/scalar.ts';

/** All are held, except `glide`, which comes with the first tick of each press of jump. */
export const Button = { jump: 1, run: 2, fly: 4, descend: 8, glide: 16 } as const;

export const AXIS_STEPS = 127;
const ANGLE_STEPS_PER_DEGREE = 0x10000 / 360;
export const MAX_PITCH_DEGREES = 89.5;

export interface MoveInput {
  /** From -AXIS_STEPS to AXIS_STEPS. */
  forward: number;
  right: number;
  /** In 65,536ths of a turn. */
  yaw: number;
  pitch: number;
  buttons: number;
}

export function packYaw(degrees: number): number {
  return wrap(Math.round(degrees * ANGLE_STEPS_PER_DEGREE), 0x10000);
}

export function packPitch(degrees: number): number {
  return Math.round(degrees * ANGLE_STEPS_PER_DEGREE);
}

export function yawOf(input: MoveInput): number {
  return input.yaw / ANGLE_STEPS_PER_DEGREE;
}

export function pitchOf(input: MoveInput): number {
  return clamp(input.pitch / ANGLE_STEPS_PER_DEGREE, -MAX_PITCH_DEGREES, MAX_PITCH_DEGREES);
}

/** The wire's integer types bound every field, but a cut-off frame can leave one undefined. */
export function sanitiseMove(input: MoveInput): void {
  input.forward |= 0;
  input.right |= 0;
  input.yaw |= 0;
  input.pitch |= 0;
  input.buttons |= 0;
}
