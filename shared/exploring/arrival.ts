// Finds room for a traveller near a place, however the land there has been changed.
import { BODY_RADIUS, SPHERE_HEIGHTS } from '../characters/collide.ts';
import { setDirection } from '../maths/angles.ts';
import { addScaled, createVector, type Vector } from '../maths/vector.ts';
import { standingHeight, surfaceHeight } from '../terrain/heights.ts';
import type { Probe } from '../terrain/probe.ts';

const DOWN = createVector(0, -1, 0);
const UP = createVector(0, 1, 0);
/** From behind the place round to beyond it, so that the traveller has it in view if they can. */
const TURNS_DEGREES = [180, 135, 225, 90, 270, 45, 315, 0];
const ASIDE_METRES = 2.5;
/** How far above or below the place a floor beside it may be. */
const STEP_METRES = [1.2, 3];
/** How far up through rock, and down through air, the search goes. */
const SEARCH_METRES = 600;
/** A gap with a roof lower than this is taken for a cave, which may have no way out. */
const CAVE_METRES = 40;

export interface Approach {
  /** The way that the traveller faces. */
  yaw: number;
  /** Whether someone is standing at the place. */
  isTaken: boolean;
  /** One who flies needs no floor. */
  isFlying: boolean;
}

function hasRoom(probe: Probe, { x, y, z }: Vector): boolean {
  return SPHERE_HEIGHTS.every((height) => probe.clearanceAt(x, y + height, z) >= BODY_RADIUS);
}

function listNeighbours(place: Vector, { yaw, isTaken }: Approach): Vector[] {
  const ring = TURNS_DEGREES.map((turn) =>
    addScaled(createVector(), place, setDirection(createVector(), yaw + turn, 0), ASIDE_METRES),
  );
  return isTaken ? [...ring, place] : [place, ...ring];
}

function findFloor(probe: Probe, place: Vector, approach: Approach): Vector | undefined {
  for (const range of STEP_METRES) {
    for (const { x, z } of listNeighbours(place, approach)) {
      const y = surfaceHeight(probe, x, z, place.y, range);
      if (y !== undefined && hasRoom(probe, { x, y, z })) return { x, y, z };
    }
  }
  return undefined;
}

/** The ground or the sea under a place, or if that is buried, under the open air above it. */
function findLevel(probe: Probe, { x, y, z }: Vector): Vector | undefined {
  const air = createVector(x, y, z);
  const isInCave = (): boolean =>
    air.y > y && probe.castRay({ x, y: air.y + 1, z }, UP, CAVE_METRES) < Infinity;
  while (!hasRoom(probe, air) || isInCave()) if (++air.y > y + SEARCH_METRES) return undefined;
  const aboveSea = air.y - probe.terrain.land.recipe.seaLevel;
  if (aboveSea <= 0) return air;
  air.y += SPHERE_HEIGHTS[0];
  const range = Math.min(SEARCH_METRES, aboveSea + SPHERE_HEIGHTS[0]);
  const drop = probe.castRay(air, DOWN, range);
  if (drop === Infinity && range === SEARCH_METRES) return undefined;
  return { x, y: air.y - Math.min(drop, range), z };
}

/** The probe must know the edits around the place. A body that arrives in an object steps out by itself. */
export function findArrival(probe: Probe, { x, y, z }: Vector, approach: Approach): Vector {
  const findRoom = (near: Vector): Vector | undefined =>
    listNeighbours(near, approach).find((other) => hasRoom(probe, other));
  const place = { x, y, z };
  const beside = approach.isFlying ? findRoom(place) : findFloor(probe, place, approach);
  if (beside) return beside;
  const level = findLevel(probe, place) ?? { x, y: standingHeight(probe, x, z), z };
  return findFloor(probe, level, approach) ?? findRoom(level) ?? level;
}
