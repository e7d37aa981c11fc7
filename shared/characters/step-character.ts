// One tick of a character's movement. The server and the client's prediction both call this.
import { cosDegrees, sinDegrees } from '../maths/angles.ts';
import { clamp } from '../maths/scalar.ts';
import { createVector, lengthOf, setVector } from '../maths/vector.ts';
import { TICK_SECONDS } from '../simulation/time.ts';
import { HEIGHT_LIMIT_METRES, WORLD_LIMIT_METRES } from '../terrain/lattice.ts';
import type { Obstacles } from '../physics/surroundings.ts';
import { Mode, type Character } from './character.ts';
import { moveBody, unbury } from './collide.ts';
import { AXIS_STEPS, Button, pitchOf, yawOf, type MoveInput } from './move-input.ts';
import { steerGlider } from './glide.ts';

// Speeds are in metres a second, and accelerations in metres a second squared.
export const WALK_SPEED = 5;
export const RUN_SPEED = 9.5;
const SWIM_SPEED = 3.5;
const FAST_SWIM_SPEED = 6;
export const FLY_SPEED = 16;
const FAST_FLY_SPEED = 50;
const JUMP_SPEED = 8.2;
const MAX_FALL_SPEED = 110;
const GRAVITY = 22;
const GROUND_ACCELERATION = 60;
const AIR_ACCELERATION = 16;
const WATER_ACCELERATION = 18;
const FLY_ACCELERATION = 70;
const GLIDE_ACCELERATION = 26;
/** A press of jump this near the ground on the way down is meant for the next hop, and opens no glider. */
const LEAST_GLIDE_METRES = 0.9;
const DOWN = createVector(0, -1, 0);
const LATE_JUMP_TICKS = 4;

/** How far below the surface the feet of a floating character are. It leaves the eyes clear. */
const FLOAT_DEPTH = 1.15;
const BUOYANT_SPEED = 1.6;
/** The share of its speed that a body keeps each tick when it plunges in. */
const PLUNGE_DRAG = 0.75;
const MAX_SUBSTEP_METRES = 0.25;

/** The direction that the player asks for, no longer than 1. */
const wish = createVector();

function isHeld(input: MoveInput, button: number): boolean {
  return (input.buttons & button) !== 0;
}

function readWish(input: MoveInput, pitch: number, rise: number): void {
  const forward = input.forward / AXIS_STEPS;
  const right = input.right / AXIS_STEPS;
  const sin = sinDegrees(yawOf(input));
  const cos = cosDegrees(yawOf(input));
  const ahead = forward * cosDegrees(pitch);
  const x = sin * ahead + cos * right;
  const y = forward * sinDegrees(pitch) + rise;
  const z = sin * right - cos * ahead;
  const length = Math.max(1, lengthOf(x, y, z));
  setVector(wish, x / length, y / length, z / length);
}

function accelerateToward(
  character: Character,
  x: number,
  y: number,
  z: number,
  acceleration: number,
): void {
  const gap = lengthOf(x - character.vx, y - character.vy, z - character.vz);
  const share = gap > 0 ? Math.min(1, (acceleration * TICK_SECONDS) / gap) : 0;
  character.vx += (x - character.vx) * share;
  character.vy += (y - character.vy) * share;
  character.vz += (z - character.vz) * share;
}

function riseOf(input: MoveInput): number {
  return Number(isHeld(input, Button.jump)) - Number(isHeld(input, Button.descend));
}

function fly(character: Character, input: MoveInput): void {
  const speed = isHeld(input, Button.run) ? FAST_FLY_SPEED : FLY_SPEED;
  readWish(input, pitchOf(input), riseOf(input));
  accelerateToward(character, wish.x * speed, wish.y * speed, wish.z * speed, FLY_ACCELERATION);
  character.mode = Mode.flying;
}

function isGliding(character: Character, input: MoveInput, obstacles: Obstacles): boolean {
  const isPressed = isHeld(input, Button.glide);
  if (character.mode === Mode.gliding) return !isPressed;
  if (!isPressed || character.mode !== Mode.airborne || character.jumpTicks > 0) return false;
  return character.vy > 0 || obstacles.castRay(character, DOWN, LEAST_GLIDE_METRES) === Infinity;
}

function glide(character: Character, input: MoveInput): void {
  const { x, y, z } = steerGlider(character, input, GRAVITY);
  accelerateToward(character, x, y, z, GLIDE_ACCELERATION);
  character.mode = Mode.gliding;
}

function jump(character: Character): void {
  character.vy = JUMP_SPEED;
  character.mode = Mode.airborne;
  character.jumpTicks = 0;
}

/** `depth` is how far the character is below where it would float. */
function swim(character: Character, input: MoveInput, depth: number): void {
  const atSurface = depth < 0.3;
  if (atSurface && isHeld(input, Button.jump)) return jump(character);
  const speed = isHeld(input, Button.run) ? FAST_SWIM_SPEED : SWIM_SPEED;
  // At the surface only a steep look dives, so that glancing down does not duck the swimmer.
  const pitch = atSurface && pitchOf(input) > -35 ? 0 : pitchOf(input);
  readWish(input, pitch, riseOf(input));
  const climb = wish.y === 0 ? Math.min(BUOYANT_SPEED, depth * 4) : wish.y * speed;
  if (character.vy < -speed) character.vy *= PLUNGE_DRAG;
  accelerateToward(character, wish.x * speed, climb, wish.z * speed, WATER_ACCELERATION);
  character.mode = Mode.swimming;
}

function walk(character: Character, input: MoveInput): void {
  const grounded = character.mode === Mode.grounded;
  const speed = isHeld(input, Button.run) ? RUN_SPEED : WALK_SPEED;
  readWish(input, 0, 0);
  accelerateToward(
    character,
    wish.x * speed,
    character.vy,
    wish.z * speed,
    grounded ? GROUND_ACCELERATION : AIR_ACCELERATION,
  );
  if (isHeld(input, Button.jump) && character.jumpTicks > 0) return jump(character);
  if (grounded) return;
  character.mode = Mode.airborne;
  character.vy = Math.max(character.vy - GRAVITY * TICK_SECONDS, -MAX_FALL_SPEED);
}

function move(character: Character, obstacles: Obstacles): void {
  const { x, y, z, vy } = character;
  const substeps = Math.max(
    1,
    Math.ceil((lengthOf(character.vx, vy, character.vz) * TICK_SECONDS) / MAX_SUBSTEP_METRES),
  );
  const onFoot = character.mode === Mode.grounded || character.mode === Mode.airborne;
  for (let substep = 0; substep < substeps; substep++) {
    const standing = moveBody(character, obstacles, TICK_SECONDS / substeps);
    if (standing) character.vy = Math.max(character.vy, 0);
    const hasLanded = standing && character.vy === 0;
    if (onFoot) character.mode = hasLanded ? Mode.grounded : Mode.airborne;
    else if (hasLanded && character.mode === Mode.gliding) character.mode = Mode.grounded;
  }
  // Held up by the walls of a crevice, a character never finds its feet, but must be able to jump.
  const isHeldUp =
    vy < 0 &&
    lengthOf(character.x - x, character.y - y, character.z - z) < -vy * TICK_SECONDS * 0.15;
  character.jumpTicks =
    character.mode === Mode.grounded || isHeldUp
      ? LATE_JUMP_TICKS
      : Math.max(0, character.jumpTicks - 1);
}

export function stepCharacter(character: Character, input: MoveInput, obstacles: Obstacles): void {
  if (unbury(character, obstacles)) {
    const depth = obstacles.terrain.land.recipe.seaLevel - FLOAT_DEPTH - character.y;
    const afloat = depth > (character.mode === Mode.swimming ? -0.1 : 0);
    if (isHeld(input, Button.fly)) fly(character, input);
    else if (afloat) swim(character, input, depth);
    else if (isGliding(character, input, obstacles)) glide(character, input);
    else walk(character, input);
    move(character, obstacles);
  }
  character.x = clamp(character.x, -WORLD_LIMIT_METRES, WORLD_LIMIT_METRES);
  character.y = clamp(character.y, -HEIGHT_LIMIT_METRES, HEIGHT_LIMIT_METRES);
  character.z = clamp(character.z, -WORLD_LIMIT_METRES, WORLD_LIMIT_METRES);
}
