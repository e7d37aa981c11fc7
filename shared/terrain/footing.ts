// Somewhere to start in land that has no `ground`, or no sky: a floor with room to stand, walk and look.
import { setDirection } from '../maths/angles.ts';
import { createVector, type Vector } from '../maths/vector.ts';
import { searchForFloors } from './floor-search.ts';
import { surfaceHeight } from './heights.ts';
import type { Probe } from './probe.ts';

const HEADINGS = [0, 45, 90, 135, 180, 225, 270, 315];
const HEADROOM_METRES = 2.5;
const SKY_METRES = 60;
const SIGHT_METRES = 40;
const WALK_METRES = 24;
const MAX_RISE = 0.6;
/** How far above or below a given place its floor may be. */
const FLOOR_METRES = 1.5;
const UP = createVector(0, 1, 0);

type Footing = Vector & { yaw: number };

function headroomAt(probe: Probe, { x, y, z }: Vector, range: number): number {
  return Math.min(range, probe.castRay(createVector(x, y + 0.2, z), UP, range));
}

/** The dry floor near a height, if a player fits on it. */
function floorAt(probe: Probe, x: number, near: number, z: number): Vector | undefined {
  const y = surfaceHeight(probe, x, z, near, FLOOR_METRES);
  if (y === undefined || y < probe.terrain.land.recipe.seaLevel) return undefined;
  const floor = createVector(x, y, z);
  return headroomAt(probe, floor, HEADROOM_METRES) < HEADROOM_METRES ? undefined : floor;
}

/** The metres that can be walked straight ahead, with no climb, drop or stoop. */
function measureWalk(probe: Probe, from: Vector, yaw: number, limit: number): number {
  const ahead = setDirection(createVector(), yaw, 0);
  let { y } = from;
  for (let metres = 1; metres <= limit; metres++) {
    const next = floorAt(probe, from.x + ahead.x * metres, y, from.z + ahead.z * metres);
    if (!next || Math.abs(next.y - y) > MAX_RISE) return metres - 1;
    y = next.y;
  }
  return limit;
}

/** The directions in which a first step is safe, as a share of all. */
function measureSafety(probe: Probe, floor: Vector): number {
  return HEADINGS.filter((yaw) => measureWalk(probe, floor, yaw, 2) === 2).length / HEADINGS.length;
}

function scoreHeadings(probe: Probe, floor: Vector): (Footing & { score: number })[] {
  const eye = createVector(floor.x, floor.y + 1.5, floor.z);
  const own = 4 * measureSafety(probe, floor) + headroomAt(probe, floor, SKY_METRES) / SKY_METRES;
  return HEADINGS.map((yaw) => {
    const sight = probe.castRay(eye, setDirection(createVector(), yaw, 0), SIGHT_METRES);
    const walk = measureWalk(probe, floor, yaw, WALK_METRES) / WALK_METRES;
    return { ...floor, yaw, score: own + 2 * walk + Math.min(1, sight / SIGHT_METRES) };
  });
}

/** The floor at a place, if most first steps from it are safe. */
export function findSafeFloor(probe: Probe, { x, y, z }: Vector): Vector | undefined {
  const floor = floorAt(probe, x, y, z);
  return floor && measureSafety(probe, floor) > 0.5 ? floor : undefined;
}

export function findFooting(probe: Probe): Footing | undefined {
  const { field, land } = probe.terrain;
  const scored = searchForFloors(field, land.recipe.seaLevel)
    .floors.flatMap(({ x, y, z }) => floorAt(probe, x, y, z) ?? [])
    .flatMap((floor) => scoreHeadings(probe, floor));
  if (scored.length === 0) return undefined;
  const { x, y, z, yaw } = scored.reduce((best, own) => (own.score > best.score ? own : best));
  return { x, y, z, yaw };
}
