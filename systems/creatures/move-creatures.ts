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
  walkingInput,
} from '../../shared/creatures/steering.ts';
import { mixHash, randomFrom } from '../../shared/maths/hash.ts';
import { clamp, wrap } from '../../shared/maths/scalar.ts';
import { createVector, lengthOf } from '../../shared/maths/vector.ts';
import { isLoadedAround, type Simulation } from '../../shared/simulation/simulation.ts';

/** In degrees a tick. */
const WALKING_TURN = 5;
const RUNNING_TURN = 11;
/** One that is standing still checks that it still has ground this often, and a walker its way ahead. */
const STANDING_TICKS = 4;
const LOOK_TICKS = 3;
const DETOUR_TICKS = 24;
/** After this many it gives up on where it was going. */
const MAX_SETBACKS = 4;
const TAKE_OFF_METRES = 7;
/** As shares of two bodies' radii together. */
const STANDING_ROOM = 0.85;
const PASSING_ROOM = 1.6;
const GIVING_WAY = 3;
const ELBOW_METRES = 6;

const creature = createCharacter(createVector());

/** The way across the ground to what it is after, how far it still has to go, and how fast. */
interface Course {
  x: number;
  z: number;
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

/** Returns whether to jump. A detour's sign is the way that it turns. */
function avoidTrouble(
  { entities, components, surroundings }: Simulation,
  eid: number,
  breed: Breed,
  speed: number,
): boolean {
  const { Look, Mind } = components;
  const isBlocked = Mind.stuckTicks[eid] > 2 * LOOK_TICKS;
  // One try at jumping gets it out of a shallow pit, or over a log.
  if (isBlocked && Mind.stuckTicks[eid] < 6 * LOOK_TICKS) return true;
  const reach = 1 + breed.radius / 2 + speed / 4;
  const isUnsafe =
    creature.mode === Mode.grounded && isUnsafeAhead(surroundings, creature, Look.yaw[eid], reach);
  if (!isBlocked && !isUnsafe) return false;
  if (Mind.detourTicks[eid] === 0 && ++Mind.setbacks[eid] > MAX_SETBACKS) Mind.ticksLeft[eid] = 0;
  const side =
    Math.sign(Mind.detourTicks[eid]) ||
    (mixHash(entities.idOf(eid), Mind.setbacks[eid] >> 2) & 2) - 1;
  Mind.detourTicks[eid] = side * DETOUR_TICKS;
  Mind.stuckTicks[eid] = 0;
  return false;
}

function steer(simulation: Simulation, eid: number, breed: Breed, crowd: Crowd): MoveInput {
  const { Look, Mind } = simulation.components;
  const { x, z, metres, speed } = giveWay(
    simulation,
    eid,
    breed,
    plotCourse(simulation, eid, breed),
    crowd,
  );
  const turn =
    speed > breed.walk.speed || creature.mode === Mode.flying ? RUNNING_TURN : WALKING_TURN;
  const detour = Mind.detourTicks[eid];
  // It stops and turns for the first few ticks of a detour, and then walks on.
  const isSwerving = Math.abs(detour) > DETOUR_TICKS - LOOK_TICKS;
  if (detour === 0) Look.yaw[eid] = turnToward(Look.yaw[eid], x, z, turn);
  else if (isSwerving) Look.yaw[eid] = wrap(Look.yaw[eid] + Math.sign(detour) * RUNNING_TURN, 360);
  Mind.detourTicks[eid] -= Math.sign(detour);
  const yaw = Look.yaw[eid];

  const wantsToFly =
    metres > TAKE_OFF_METRES || creature.mode === Mode.flying || creature.mode === Mode.swimming;
  const flight =
    breed.flies && wantsToFly && flyingInput(simulation.surroundings, creature, yaw, metres);
  if (flight) return flight;
  if (metres <= 0 && Mind.goal[eid] === Goal.wander) Mind.ticksLeft[eid] = 0;
  if (metres <= 0) return walkingInput(yaw, 0, false);

  const pace = isSwerving ? 0 : speed * (detour === 0 ? Math.max(0, bearingOf(yaw, x, z)[0]) : 1);
  const isStuck = lengthOf(creature.vx, 0, creature.vz) < pace / 4;
  Mind.stuckTicks[eid] = isStuck ? Mind.stuckTicks[eid] + 1 : 0;
  const looks = (simulation.tick + simulation.entities.idOf(eid)) % LOOK_TICKS === 0;
  const jumps = looks && avoidTrouble(simulation, eid, breed, speed);
  const isHalted = Math.abs(Mind.detourTicks[eid]) === DETOUR_TICKS;
  // A swimmer's pace is a share of a slower speed.
  return walkingInput(
    yaw,
    isHalted ? 0 : creature.mode === Mode.swimming ? 2.5 * pace : pace,
    jumps,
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
