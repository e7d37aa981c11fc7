// Keeps a character out of rock and objects.
//
// The body is two spheres, hips and head, which float above the feet. Whatever passes under the hips
// is stepped onto, and whatever touches them is a wall. Their height and radius thus set both the
// tallest step and the steepest slope, which is acos(radius / height), or about 60 degrees.
import { cosDegrees, sinDegrees } from '../maths/angles.ts';
import { copyVector, createVector, lengthOf, setVector } from '../maths/vector.ts';
import type { Obstacles } from '../physics/surroundings.ts';
import { Mode, type Character } from './character.ts';

export const BODY_RADIUS = 0.4;
export const HIP_HEIGHT = 0.82;
const HEAD_HEIGHT = 1.42;
export const SPHERE_HEIGHTS = [HIP_HEIGHT, HEAD_HEIGHT];
/** How far down the feet follow the ground, so that walking downhill is not a string of falls. */
const GROUND_CLING = 0.45;
/** Finer than rays can tell, so that standing still changes nothing at all. */
const AT_REST_METRES = 0.001;
const PUSH_PASSES = 4;
/** A body that is still this far in after being pushed out does not fit where it is. */
const WEDGED_DEPTH = 0.1;
/** Places tried around a buried character, nearest first, before it is lifted straight up. */
const ESCAPE_DISTANCES = [0.5, 1, 1.5, 2.5];
const MAX_LIFT_PER_TICK = 60;

const DOWN = createVector(0, -1, 0);
const before = createVector();
const hips = createVector();

function overlapAt(obstacles: Obstacles, x: number, y: number, z: number): number {
  const hipRoom = obstacles.clearanceAt(x, y + HIP_HEIGHT, z);
  return BODY_RADIUS - Math.min(hipRoom, obstacles.clearanceAt(x, y + HEAD_HEIGHT, z));
}

/** Takes away the part of the velocity that goes into a surface, never adding to its climb. */
function slideAlong(character: Character, x: number, y: number, z: number): void {
  const into = Math.min(0, character.vx * x + character.vy * y + character.vz * z);
  character.vx -= into * x;
  character.vy = Math.min(character.vy - into * y, Math.max(character.vy, 0));
  character.vz -= into * z;
}

/** Returns whether the sphere was touching. */
function pushSphereOut(character: Character, obstacles: Obstacles, height: number): boolean {
  const depth = Math.min(
    BODY_RADIUS - obstacles.clearanceAt(character.x, character.y + height, character.z),
    BODY_RADIUS,
  );
  if (depth <= 0) return false;
  let { x, y, z } = obstacles.normal;
  const level = lengthOf(x, 0, z);
  if (character.mode === Mode.grounded && level > 0.3) {
    // On foot, a wall pushes straight back. Pushed along its normal, one would creep up it.
    x /= level;
    y = 0;
    z /= level;
  }
  character.x += x * depth;
  character.y += y * depth;
  character.z += z * depth;
  slideAlong(character, x, y, z);
  return true;
}

function pushOut(character: Character, obstacles: Obstacles): void {
  for (let pass = 0, touching = true; touching && pass < PUSH_PASSES; pass++) {
    touching = pushSphereOut(character, obstacles, HIP_HEIGHT);
    touching = pushSphereOut(character, obstacles, HEAD_HEIGHT) || touching;
  }
}

/** Puts the feet on the ground if it is in reach, and returns whether it was. */
function settleFeet(character: Character, obstacles: Obstacles): boolean {
  const cling = character.mode === Mode.grounded ? GROUND_CLING : 0;
  const drop = obstacles.castRay(
    setVector(hips, character.x, character.y + HIP_HEIGHT, character.z),
    DOWN,
    HIP_HEIGHT + cling,
  );
  if (drop === Infinity) return false;
  const { x, z } = character;
  const ground = hips.y - drop;
  if (cling > 0 && Math.abs(ground - character.y) < AT_REST_METRES) return true;
  // Clinging must not pull the hips into a ledge that they are still passing over.
  if (ground < character.y && overlapAt(obstacles, x, ground, z) > WEDGED_DEPTH / 2) return false;
  character.y = ground;
  return true;
}

/** Moves by less than the body's radius. Returns whether the character ends up on its feet. */
export function moveBody(character: Character, obstacles: Obstacles, seconds: number): boolean {
  copyVector(before, character);
  character.x += character.vx * seconds;
  character.y += character.vy * seconds;
  character.z += character.vz * seconds;
  pushOut(character, obstacles);
  const standing = settleFeet(character, obstacles);
  if (overlapAt(obstacles, character.x, character.y, character.z) <= WEDGED_DEPTH) return standing;

  // A gap too tight for the body stops it. Wedged in one, it can still jump out.
  copyVector(character, before);
  character.vx = character.vy = character.vz = 0;
  return true;
}

function escapeSideways(character: Character, obstacles: Obstacles): boolean {
  for (const reach of ESCAPE_DISTANCES) {
    for (let heading = -45; heading < 360; heading += 45) {
      // The first try at each distance is straight up.
      const sideways = heading < 0 ? 0 : reach;
      const x = character.x + sinDegrees(heading) * sideways;
      const y = character.y + (heading < 0 ? reach : 0.2);
      const z = character.z + cosDegrees(heading) * sideways;
      if (overlapAt(obstacles, x, y, z) > 0) continue;
      setVector(character, x, y, z);
      return true;
    }
  }
  return false;
}

/** Frees a character that has been built over. Returns false while it is still on its way up. */
export function unbury(character: Character, obstacles: Obstacles): boolean {
  const fits = (): boolean =>
    overlapAt(obstacles, character.x, character.y, character.z) <= WEDGED_DEPTH;
  if (fits()) return true;
  copyVector(before, character);
  if (
    SPHERE_HEIGHTS.every((height) => obstacles.densityAt(before.x, before.y + height, before.z) > 0)
  ) {
    pushOut(character, obstacles);
    if (fits()) return true;
    copyVector(character, before);
  }
  character.vx = character.vy = character.vz = 0;
  character.mode = Mode.airborne;
  if (escapeSideways(character, obstacles)) return true;
  while (character.y < before.y + MAX_LIFT_PER_TICK && !fits()) character.y += 0.5;
  return fits();
}
