// Creatures go after their goals, and around whatever is in the way.
import { readCharacter, writeCharacter } from '../../shared/characters/character-components.ts';
import { Mode, createCharacter } from '../../shared/characters/character.ts';
import { BODY_RADIUS } from '../../shared/characters/collide.ts';
import type { MoveInput } from '../../shared/characters/move-input.ts';
import { stepCharacter } from '../../shared/characters/step-character.ts';
import { Goal, Hold, type Breed } from '../../shared/creatures/creature.ts';
import { Crowd } from '../../shared/creatures/crowd.ts';
import {
  bearingOf,
  flyingInput,
  isUnsafeAhead,
  turnToward,
  turned,
  walkingInput,
  type Way,
} from '../../shared/creatures/steering.ts';
import { mixHash, randomFrom } from '../../shared/maths/hash.ts';
import { clamp, wrap } from '../../shared/maths/scalar.ts';
import { createVector, lengthOf } from '../../shared/maths/vector.ts';
import { isLoadedAround, type Simulation } from '../../shared/simulation/simulation.ts';
import { TICK_SECONDS } from '../../shared/simulation/time.ts';

/** In degrees a tick. */
const WALKING_TURN = 5;
const RUNNING_TURN = 11;
/** One that is standing still checks that it still has ground this often, and a walker its way ahead. */
const STANDING_TICKS = 4;
const LOOK_TICKS = 3;
const SWERVE_STEP_DEGREES = 30;
const JUMP_AFTER_TICKS = 6;
/** It is getting nowhere if it has tried for the second of these without making the first. */
const PROGRESS_METRES = 1;
const VAIN_METRES = 3;
const DETOUR_TICKS = 45;
const SHORE_TICKS = 240;
const DETOUR_DEGREES = 90;
/** After this many it gives up on where it was going. */
const MAX_SETBACKS = 4;
const TAKE_OFF_METRES = 7;
/** As shares of two bodies' radii together. */
const STANDING_ROOM = 0.85;
const PASSING_ROOM = 1.6;
const GIVING_WAY = 3;
const ELBOW_METRES = 6;

const NORTH = { x: 0, z: -1 };
const creature = createCharacter(createVector());

/** The way across the ground to what it is after, how far it still has to go, and how fast. */
interface Course extends Way {
  metres: number;
  speed: number;
}

function plotCourse(
  { entities, components: { Position, Mind } }: Simulation,
  eid: number,
  breed: Breed,
): Course {
  const goal = Mind.goal[eid];
  if (goal === Goal.wander) {
    const [x, z] = [Mind.x[eid] - creature.x, Mind.z[eid] - creature.z];
    return { x, z, metres: lengthOf(x, 0, z) - 0.6, speed: breed.walk.speed };
  }
  const player = entities.find(Mind.player[eid]);
  if (player === undefined) return { x: 0, z: 0, metres: 0, speed: 0 };
  const [x, z] = [Position.x[player] - creature.x, Position.z[player] - creature.z];
  if (goal === Goal.flee) return { x: -x, z: -z, metres: Infinity, speed: breed.run.speed };
  // Each keeps a distance of its own, so that several do not end in one spot.
  const standoff = breed.radius + 1.8 + 2 * randomFrom(entities.idOf(eid), 0);
  const metres = goal === Goal.joy ? 0 : lengthOf(x, 0, z) - standoff;
  const haste = goal === Goal.follow ? clamp(1.5 * (metres - 1), 0, breed.run.speed) : 0;
  return { x, z, metres, speed: Math.max(breed.walk.speed, haste) };
}

/** Bends a course away from whoever is too close. One that was standing still steps aside. */
function giveWay(
  { entities, components, breeds }: Simulation,
  eid: number,
  breed: Breed,
  course: Course,
  crowd: Crowd,
): Course {
  const { Position, Creature, Mind } = components;
  const other = crowd.nearest(creature.x, creature.z, eid);
  if (
    other.eid < 0 ||
    Mind.goal[eid] === Goal.sleep ||
    Math.abs(Position.y[other.eid] - creature.y) > breed.height
  )
    return course;
  const theirs = entities.has(other.eid, Creature)
    ? breeds.get(Creature.breed[other.eid])?.radius
    : undefined;
  const isGoing = course.metres > 0;
  const room = (breed.radius + (theirs ?? BODY_RADIUS)) * (isGoing ? PASSING_ROOM : STANDING_ROOM);
  if (other.gap >= room) return course;
  // Two that are in the very same spot part by going the ways that they face.
  const away = other.gap > 0 ? (GIVING_WAY * (1 - other.gap / room)) / other.gap : 0;
  const onward = isGoing ? 1 / lengthOf(course.x, 1e-9, course.z) : 0;
  return {
    x: course.x * onward + (creature.x - Position.x[other.eid]) * away,
    z: course.z * onward + (creature.z - Position.z[other.eid]) * away,
    metres: Math.max(course.metres, room - other.gap),
    speed: Math.max(course.speed, breed.walk.speed),
  };
}

/** Finds the least swerve from its course that is safe, always to the same side, and so follows a brink round. */
function lookAhead(simulation: Simulation, eid: number, breed: Breed, course: Course): void {
  const { entities, components, surroundings } = simulation;
  const { Look, Mind } = components;
  const reach = 1 + breed.radius / 2 + course.speed / 4;
  const isSafe = (way: Way): boolean =>
    creature.mode !== Mode.grounded || !isUnsafeAhead(surroundings, creature, way, reach);
  const side = (mixHash(entities.idOf(eid), Mind.setbacks[eid] >> 2) & 2) - 1;
  let swerve = Mind.detourTicks[eid] > 0 ? DETOUR_DEGREES : 0;
  while (swerve < 180 && !isSafe(turned(course, side * swerve))) swerve += SWERVE_STEP_DEGREES;
  Mind.swerve[eid] = side * swerve;
  const facing = turned(NORTH, Look.yaw[eid]);
  const isOnCourse = swerve === 0 && bearingOf(Look.yaw[eid], course.x, course.z)[0] > 0.99;
  Mind.isAtBrink[eid] = Number(!isOnCourse && !isSafe(facing));
}

/** One that gets nowhere tries a jump, then going round, and in the end gives up. Returns whether to jump. */
function struggle(
  { components: { Mind }, terrain }: Simulation,
  eid: number,
  pace: number,
): boolean {
  const isStuck = lengthOf(creature.vx, 0, creature.vz) < pace / 4;
  Mind.stuckTicks[eid] = isStuck ? Mind.stuckTicks[eid] + 1 : 0;
  Mind.detourTicks[eid] = Math.max(0, Mind.detourTicks[eid] - 1);
  // Progress is measured from a mark, since leaping at a wall is full of speed.
  Mind.effort[eid] += pace * TICK_SECONDS;
  if (lengthOf(creature.x - Mind.markX[eid], 0, creature.z - Mind.markZ[eid]) > PROGRESS_METRES)
    [Mind.markX[eid], Mind.markZ[eid], Mind.effort[eid]] = [creature.x, creature.z, 0];
  if (Mind.effort[eid] < VAIN_METRES) return Mind.stuckTicks[eid] > JUMP_AFTER_TICKS;
  Mind.stuckTicks[eid] = Mind.effort[eid] = 0;
  // Under a cliff, the nearest beach may be a long swim off.
  Mind.detourTicks[eid] =
    creature.y < terrain.land.recipe.seaLevel + 1 ? SHORE_TICKS : DETOUR_TICKS;
  if (++Mind.setbacks[eid] > MAX_SETBACKS) Mind.ticksLeft[eid] = 0;
  return false;
}

function steer(simulation: Simulation, eid: number, breed: Breed, crowd: Crowd): MoveInput {
  const { entities, components, tick, surroundings } = simulation;
  const { Look, Mind } = components;
  const course = giveWay(simulation, eid, breed, plotCourse(simulation, eid, breed), crowd);
  const { metres, speed } = course;
  // One that has only just set off looks at once.
  const looks =
    (tick + entities.idOf(eid)) % LOOK_TICKS === 0 || (creature.vx === 0 && creature.vz === 0);
  if (metres <= 0) Mind.swerve[eid] = 0;
  else if (looks) lookAhead(simulation, eid, breed, course);
  const { x, z } = turned(course, Mind.swerve[eid]);
  const turn =
    speed > breed.walk.speed || creature.mode === Mode.flying ? RUNNING_TURN : WALKING_TURN;
  const yaw = (Look.yaw[eid] = turnToward(Look.yaw[eid], x, z, turn));

  const wantsToFly =
    metres > TAKE_OFF_METRES || creature.mode === Mode.flying || creature.mode === Mode.swimming;
  const flight = breed.flies && wantsToFly && flyingInput(surroundings, creature, yaw, metres);
  if (flight) return flight;
  if (metres <= 0 && Mind.goal[eid] === Goal.wander) Mind.ticksLeft[eid] = 0;
  const pace =
    metres <= 0 || Mind.isAtBrink[eid] ? 0 : speed * Math.max(0, bearingOf(yaw, x, z)[0]);
  // A swimmer's pace is a share of a slower speed.
  return walkingInput(
    yaw,
    creature.mode === Mode.swimming ? 2.5 * pace : pace,
    struggle(simulation, eid, pace),
  );
}

export function moveCreatures(simulation: Simulation): void {
  const { entities, components, breeds, surroundings, tick } = simulation;
  const { Position, Gait, Creature, Look } = components;
  const creatures = entities.with(Creature);
  if (creatures.length === 0) return;
  const crowd = new Crowd(Position, entities.with(Gait), ELBOW_METRES);
  for (const eid of creatures) {
    const breed = breeds.get(Creature.breed[eid]);
    if (!breed || Creature.hold[eid] !== Hold.none) continue;
    readCharacter(creature, components, eid);
    if (!isLoadedAround(simulation, creature.x, creature.z)) continue;
    const before = Look.yaw[eid];
    const move = steer(simulation, eid, breed, crowd);
    Creature.turning[eid] = Math.abs(wrap(Look.yaw[eid] - before + 180, 360) - 180);
    const isStanding =
      move.forward === 0 &&
      creature.mode === Mode.grounded &&
      creature.vx === 0 &&
      creature.vz === 0;
    if (isStanding && (tick + entities.idOf(eid)) % STANDING_TICKS !== 0) continue;
    stepCharacter(creature, move, surroundings);
    writeCharacter(components, eid, creature);
  }
}
