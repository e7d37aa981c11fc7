// Turns where a creature wants to be into the input that a player would give to get there. Creatures
// then move by the players' own rules, and so fall, swim, climb and get dug out just as they do.
import { Mode, type Character } from '../characters/character.ts';
import {
  AXIS_STEPS,
  Button,
  packPitch,
  packYaw,
  type MoveInput,
} from '../characters/move-input.ts';
import { FLY_SPEED, RUN_SPEED } from '../characters/step-character.ts';
import { cosDegrees, sinDegrees } from '../maths/angles.ts';
import { clamp, wrap } from '../maths/scalar.ts';
import { createVector, lengthOf, setVector } from '../maths/vector.ts';
import type { Obstacles } from '../physics/surroundings.ts';

/** The steepest way down that it will take, as a drop over a distance. */
const STEEPEST_DROP = 1;
const BRINK_DEGREES = 45;
const BRINK_METRES = 0.9;
const STEP_HEIGHT = 1.5;
const WADING_DEPTH = 0.25;
const CRUISING_HEIGHT = 5;
const CRUISING_SPEED = 6.5;

const DOWN = createVector(0, -1, 0);
const point = createVector();

/** A direction across the ground, of any length. */
export interface Way {
  x: number;
  z: number;
}

/** The cosine and sine of the turn that would face a way across the ground. */
export function bearingOf(yaw: number, x: number, z: number): [ahead: number, right: number] {
  const length = lengthOf(x, 0, z);
  if (length === 0) return [1, 0];
  const [sin, cos] = [sinDegrees(yaw), cosDegrees(yaw)];
  return [(x * sin - z * cos) / length, (x * cos + z * sin) / length];
}

export function turnToward(yaw: number, x: number, z: number, mostDegrees: number): number {
  const [ahead, right] = bearingOf(yaw, x, z);
  const wanted = ahead > 0 ? right * 30 : right < 0 ? -180 : 180;
  return wrap(yaw + clamp(wanted, -mostDegrees, mostDegrees), 360);
}

/** To the right. */
export function turned({ x, z }: Way, degrees: number): Way {
  const [sin, cos] = [sinDegrees(degrees), cosDegrees(degrees)];
  return { x: x * cos - z * sin, z: x * sin + z * cos };
}

function isUnsafe(obstacles: Obstacles, { x, y, z }: Character, way: Way, metres: number): boolean {
  const scale = metres / lengthOf(way.x, 1e-9, way.z);
  setVector(point, x + way.x * scale, y + STEP_HEIGHT, z + way.z * scale);
  const ground = point.y - obstacles.castRay(point, DOWN, STEP_HEIGHT + STEEPEST_DROP * metres);
  return (
    ground === -Infinity ||
    ground < Math.min(y - 0.01, obstacles.terrain.land.recipe.seaLevel - WADING_DEPTH)
  );
}

/** Whether walking on would take it over a cliff or into the sea, or along the very brink. */
export function isUnsafeAhead(
  obstacles: Obstacles,
  walker: Character,
  way: Way,
  metres: number,
): boolean {
  return (
    isUnsafe(obstacles, walker, way, metres) ||
    [-BRINK_DEGREES, 0, BRINK_DEGREES].some((aside) =>
      isUnsafe(obstacles, walker, turned(way, aside), BRINK_METRES),
    )
  );
}

export function walkingInput(yaw: number, speed: number, jumps: boolean): MoveInput {
  const forward = Math.round(Math.min(1, speed / RUN_SPEED) * AXIS_STEPS);
  return {
    forward,
    right: 0,
    yaw: packYaw(yaw),
    pitch: 0,
    buttons: Button.run | (jumps ? Button.jump : 0),
  };
}

/** It cruises above the ground or the sea, and comes down over the last few metres. Nothing means that it has landed. */
export function flyingInput(
  obstacles: Obstacles,
  flier: Character,
  yaw: number,
  metresLeft: number,
): MoveInput | undefined {
  const aboveSea = flier.y - obstacles.terrain.land.recipe.seaLevel;
  const below = obstacles.castRay(
    setVector(point, flier.x, flier.y + 0.5, flier.z),
    DOWN,
    CRUISING_HEIGHT + 2,
  );
  const isOverSea = aboveSea < below - 0.5;
  const height = Math.min(below - 0.5, aboveSea);
  if (metresLeft < 2 && height < 0.4 && !isOverSea) return undefined;
  const wanted = isOverSea ? CRUISING_HEIGHT : Math.min(CRUISING_HEIGHT, metresLeft / 2 - 0.6);
  const isBlocked =
    flier.mode === Mode.flying && metresLeft > 3 && lengthOf(flier.vx, 0, flier.vz) < 2;
  const pitch = isBlocked ? 60 : clamp((wanted - height) * 30, -55, 45);
  const speed = clamp(1.5 + metresLeft + height / 2, 0, CRUISING_SPEED);
  const forward = Math.round((speed / FLY_SPEED) * AXIS_STEPS);
  return { forward, right: 0, yaw: packYaw(yaw), pitch: packPitch(pitch), buttons: Button.fly };
}
