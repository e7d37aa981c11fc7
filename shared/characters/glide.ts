// One tick under the glider. It goes where the player looks: a dive gathers speed, and a climb spends it.
import { setDirection } from '../maths/angles.ts';
import { clamp, lerp, ramp } from '../maths/scalar.ts';
import { createVector, lengthOf, scale, type Vector } from '../maths/vector.ts';
import { TICK_SECONDS } from '../simulation/time.ts';
import type { Character } from './character.ts';
import { AXIS_STEPS, pitchOf, yawOf, type MoveInput } from './move-input.ts';

// Angles are in degrees above the level, and speeds in metres a second.
const CRUISING_PITCH = -7;
/** The player can look this far down, at where they are going, before the wing dives. */
const GLANCE_DEGREES = 14;
const STEEPEST_DIVE = -55;
/** The highest that the nose can be held, from the least speed to the one that allows a full climb. */
const STALL = { speed: 7, pitch: -25 };
const FULL_CLIMB = { speed: 18, pitch: 28 };
const SIDEWAYS_DEGREES = 50;
/** Deceleration over speed squared. With gravity it makes cruising about 15, and a dive about 39. */
const DRAG = 0.012;
/** Holding back multiplies the drag by this, for a short landing. */
const BRAKING = 5;

const wanted = createVector();

/** Slows the character by its drag, and returns the velocity to steer for. The vector is reused. */
export function steerGlider(character: Character, input: MoveInput, gravity: number): Vector {
  const before = lengthOf(character.vx, character.vy, character.vz);
  const drag = DRAG * lerp(1, BRAKING, ramp(-input.forward, 0, AXIS_STEPS));
  const kept = 1 / (1 + drag * before * TICK_SECONDS);
  character.vx *= kept;
  character.vy *= kept;
  character.vz *= kept;

  const gained = (-character.vy / Math.max(before, STALL.speed)) * gravity * TICK_SECONDS;
  const speed = Math.max(STALL.speed, before * kept + gained);
  const look = pitchOf(input);
  const stick = look - clamp(look, -GLANCE_DEGREES, 0);
  const highest = lerp(STALL.pitch, FULL_CLIMB.pitch, ramp(speed, STALL.speed, FULL_CLIMB.speed));
  const pitch = clamp(CRUISING_PITCH + stick, STEEPEST_DIVE, highest);
  const yaw = yawOf(input) + (input.right / AXIS_STEPS) * SIDEWAYS_DEGREES;
  return scale(setDirection(wanted, yaw, pitch), speed);
}
