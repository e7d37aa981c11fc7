// Decides whether an object at rest has lost what held it up. If so, physics takes it from there.
import { isUpright } from '../../maths/rotation.ts';
import { createVector, distance, type Vector } from '../../maths/vector.ts';
import { hasCellsAround } from '../../physics/hull-queries.ts';
import { outlineOf } from '../../physics/hull-shapes.ts';
import { toObstacle, type Obstacle, type Surroundings } from '../../physics/surroundings.ts';
import type { Probe } from '../../terrain/probe.ts';
import type { Hull } from '../shapes/hull.ts';
import { bottomOf } from '../solid.ts';
import { toGrid, toWorld } from './placement.ts';
import type { Thing } from './prop.ts';

/** A ball within which something has been taken away. */
export interface Disturbance extends Vector {
  radius: number;
  /** If it was an object, only what touched that is concerned. */
  object?: Obstacle;
}

const MAX_FEET = 48;
/** An upright object stands while this share of its feet does. */
const ENOUGH_FEET = 0.3;
/** A foot is held by anything at these depths below it, in metres. */
const FOOTHOLD_DEPTHS = [0.05, 0.2, 0.45];
const TOUCH_METRES = 0.6;

export function vacatedBy(thing: Thing, hull: Hull): Disturbance {
  const object = toObstacle(thing, hull);
  return { x: thing.x, y: thing.y, z: thing.z, radius: object.reach, object };
}

function isTouched(point: Vector, disturbance: Disturbance): boolean {
  if (distance(point, disturbance) > disturbance.radius + TOUCH_METRES) return false;
  if (!disturbance.object) return true;
  const { thing, hull, cellMetres } = disturbance.object;
  return hasCellsAround(
    hull,
    toGrid(createVector(), point, thing, hull),
    TOUCH_METRES / cellMetres,
  );
}

/** Points spread over the underside of the lowest layer, in cells. */
function feetOf({ cells: { size, starts, runs } }: Hull): Vector[] {
  const floor = runs.reduce((lowest, run) => Math.min(lowest, bottomOf(run)), Infinity);
  const feet: Vector[] = [];
  for (let column = 0; column < starts.length - 1; column++) {
    if (starts[column] < starts[column + 1] && bottomOf(runs[starts[column]]) === floor)
      feet.push(createVector((column % size[0]) + 0.5, floor, Math.floor(column / size[0]) + 0.5));
  }
  const stride = Math.ceil(feet.length / MAX_FEET);
  return feet.filter((_, i) => i % stride === 0);
}

/** A tilted object has come to rest by physics, so any change near it is for physics to judge. */
export function isUndermined(
  thing: Thing,
  hull: Hull,
  disturbance: Disturbance,
  probe: Probe,
  surroundings: Surroundings,
): boolean {
  const stands = isUpright(thing.rotation);
  const contacts = (stands ? feetOf(hull) : outlineOf(hull).flat()).map((point) =>
    toWorld(createVector(), point, thing, hull),
  );
  if (!contacts.some((point) => isTouched(point, disturbance))) return false;
  if (!stands) return true;
  const held = contacts.filter(({ x, y, z }) =>
    FOOTHOLD_DEPTHS.some(
      (depth) =>
        probe.densityAt(x, y - depth, z) < 0 ||
        surroundings.isInObject({ x, y: y - depth, z }, thing),
    ),
  );
  return held.length < contacts.length * ENOUGH_FEET;
}
