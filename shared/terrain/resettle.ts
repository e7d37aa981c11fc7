// Where people and their pets go when the land around them is remade. Whoever can stay, stays.
import { BODY_RADIUS, HIP_HEIGHT, SPHERE_HEIGHTS } from '../characters/collide.ts';
import { createVector, type Vector } from '../maths/vector.ts';
import { standingHeight, surfaceHeight } from './heights.ts';
import type { Probe } from './probe.ts';
import { findSpawn, type Spawn } from './spawn.ts';

const DOWN = createVector(0, -1, 0);
/** Higher than anyone jumps. */
const FOOTING_METRES = 3;
/** Someone underground stays there unless this much more comes over their head. */
const EXTRA_COVER_METRES = 2;
/** The spawn point follows ground that has moved by less than this. */
const SPAWN_SHIFT_METRES = 12;
const DRY_METRES = 1;
const LEAST_UPWARD = 0.85;

/** The place of someone's feet. */
export interface Foothold extends Vector {
  flying?: boolean;
}

function hasRoom(probe: Probe, { x, y, z }: Vector): boolean {
  // Steep ground may press on a body, and moving pushes it free.
  return SPHERE_HEIGHTS.every((height) => probe.clearanceAt(x, y + height, z) > BODY_RADIUS / 4);
}

function isHeldUp(probe: Probe, { x, y, z }: Vector): boolean {
  if (y - probe.terrain.land.recipe.seaLevel < FOOTING_METRES) return true;
  return probe.castRay(createVector(x, y + HIP_HEIGHT, z), DOWN, FOOTING_METRES) < Infinity;
}

/**
 * Gives nothing for someone who can stay. Whoever is buried, walled in, drowned or left in the air goes to
 * the top of the land or the sea there, and failing that to the spawn point. Both probes have the edits.
 */
export function resettle(
  before: Probe,
  after: Probe,
  place: Foothold,
  [oldSpawn, spawn]: readonly [before: Vector, after: Vector],
): Vector | undefined {
  const { x, y, z } = place;
  const top = createVector(x, standingHeight(after, x, z), z);
  const keepsFooting = place.flying === true || isHeldUp(after, place) || !isHeldUp(before, place);
  const isNewlyCovered = (): boolean =>
    top.y > y + EXTRA_COVER_METRES && top.y > standingHeight(before, x, z) + EXTRA_COVER_METRES;
  if (hasRoom(after, place) && keepsFooting && !isNewlyCovered()) return undefined;
  const isInAir = after.densityAt(x, top.y + HIP_HEIGHT, z) > 0;
  // If even the spawn point has had to go elsewhere, there may be no shore for miles.
  const isMarooned =
    top.y === after.terrain.land.recipe.seaLevel &&
    (spawn.x !== oldSpawn.x || spawn.z !== oldSpawn.z);
  const isSafe = isInAir && isHeldUp(after, top) && !isMarooned;
  return isSafe ? top : createVector(spawn.x, spawn.y, spawn.z);
}

/** Players build around the spawn point, so it stays while its ground is dry, level and about where it was. */
export function resettleSpawn(after: Probe, spawn: Spawn): Spawn {
  const { x, z } = spawn;
  const { land } = after.terrain;
  if (land.recipe.start) return findSpawn(land);
  const y = surfaceHeight(after, x, z, spawn.y, SPAWN_SHIFT_METRES);
  if (y === undefined || y < land.recipe.seaLevel + DRY_METRES) return findSpawn(land);
  after.clearanceAt(x, y, z);
  const isLevel = after.normal.y > LEAST_UPWARD;
  const isOnTop = standingHeight(after, x, z) < y + EXTRA_COVER_METRES;
  return isLevel && isOnTop ? { ...spawn, y } : findSpawn(land);
}
