// Creatures decide what to do. Each thinks a few times a second, and the most pressing thing wins.
import { Mode } from '../../shared/characters/character.ts';
import { Goal, Hold, setGoal, type Breed } from '../../shared/creatures/creature.ts';
import { Crowd } from '../../shared/creatures/crowd.ts';
import { mixHash, randomFrom } from '../../shared/maths/hash.ts';
import { lengthOf } from '../../shared/maths/vector.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';

const THINK_TICKS = 6;
const NOTICE_METRES = 14;
const LOSE_FRIEND_METRES = 80;
const LOST_METRES = 15;
const SWIM_METRES = 60;
const FLEE_TICKS = 3 * TICKS_PER_SECOND;
/** A herd has one place to be, and is awake or asleep together, for this long. */
const SPELL_TICKS = 25 * TICKS_PER_SECOND;
const SLEEPY_SHARE = 0.16;
const RANGE_METRES = { wild: 13, flying: 28, tame: 3 };

/** A player who is this near and this fast frightens it. At each choice it has these chances to come and look, and to play. */
const TEMPERS = {
  shy: { metres: 8, speed: 1, curiosity: 0.3, play: 0 },
  calm: { metres: 4, speed: 7, curiosity: 0.15, play: 0 },
  curious: { metres: 5, speed: 7, curiosity: 0.65, play: 0.03 },
  playful: { metres: 2, speed: 7, curiosity: 0.45, play: 0.2 },
};

interface Thinker {
  readonly simulation: Simulation;
  readonly eid: number;
  readonly breed: Breed;
  /** The nearest player. */
  readonly stranger: { eid: number; gap: number };
  luck(draw: number): number;
}

function takeFright({
  simulation: { entities, components },
  eid,
  breed,
  stranger,
}: Thinker): boolean {
  const { Position, Velocity, Mind } = components;
  const temper = TEMPERS[breed.temperament];
  if (Mind.isTame[eid] || stranger.gap > temper.metres + breed.radius) return false;
  if (Math.abs(Position.y[stranger.eid] - Position.y[eid]) > temper.metres) return false;
  if (lengthOf(Velocity.x[stranger.eid], 0, Velocity.z[stranger.eid]) < temper.speed) return false;
  if (Mind.goal[eid] === Goal.flee) Mind.ticksLeft[eid] = FLEE_TICKS;
  else setGoal(components, eid, Goal.flee, FLEE_TICKS, entities.idOf(stranger.eid));
  return true;
}

function keepFaith({ simulation: { entities, components }, eid }: Thinker): boolean {
  const { Position, Mind } = components;
  const friend = Mind.loyalTicks[eid] > 0 ? entities.find(Mind.friend[eid]) : undefined;
  if (friend === undefined) return false;
  const [x, z] = [Position.x[eid], Position.z[eid]];
  if (lengthOf(Position.x[friend] - x, 0, Position.z[friend] - z) > LOSE_FRIEND_METRES)
    return false;
  // Wherever it is left is its new home.
  [Mind.homeX[eid], Mind.homeZ[eid]] = [x, z];
  if (Mind.goal[eid] === Goal.joy && Mind.ticksLeft[eid] > 0) return true;
  if (Mind.goal[eid] !== Goal.follow) setGoal(components, eid, Goal.follow, 0, Mind.friend[eid]);
  Mind.ticksLeft[eid] = 2 * THINK_TICKS;
  return true;
}

function goTo({ simulation: { components }, eid }: Thinker, x: number, z: number): void {
  setGoal(components, eid, Goal.wander, 20 * TICKS_PER_SECOND);
  [components.Mind.x[eid], components.Mind.z[eid]] = [x, z];
}

function passTime(thinker: Thinker): void {
  const { simulation, eid, breed, stranger } = thinker;
  const { entities, components, tick } = simulation;
  const { Position, Gait, Mind } = components;
  // One that could not get where it was going settles where it is.
  const isLost =
    Mind.goal[eid] === Goal.wander &&
    lengthOf(Mind.x[eid] - Position.x[eid], 0, Mind.z[eid] - Position.z[eid]) > LOST_METRES;
  if (isLost && Gait.mode[eid] === Mode.grounded)
    [Mind.homeX[eid], Mind.homeZ[eid]] = [Position.x[eid], Position.z[eid]];
  const spell = mixHash(
    Mind.herd[eid],
    Math.floor((tick + (Mind.herd[eid] & 0xfff)) / SPELL_TICKS),
  );
  const range = RANGE_METRES[Mind.isTame[eid] ? 'tame' : breed.flies ? 'flying' : 'wild'];
  const spread = 1 + 2.5 * breed.radius;
  const placeAlong = (home: number, draw: number): number =>
    home + range * (2 * randomFrom(spell, draw) - 1) + spread * (2 * thinker.luck(draw) - 1);
  const [x, z] = [placeAlong(Mind.homeX[eid], 2), placeAlong(Mind.homeZ[eid], 3)];
  const hasStrayed = lengthOf(x - Position.x[eid], 0, z - Position.z[eid]) > 3 * spread;
  const { curiosity, play } = TEMPERS[breed.temperament];
  const ticks = Math.round((3 + 5 * thinker.luck(1)) * TICKS_PER_SECOND);
  const [whim, last] = [thinker.luck(0), Mind.goal[eid]];

  if (Gait.mode[eid] === Mode.swimming && isLost) {
    // Home is up a cliff, so it tries somewhere else.
    const farther = (draw: number): number => SWIM_METRES * (2 * thinker.luck(draw) - 1);
    goTo(thinker, Position.x[eid] + farther(5), Position.z[eid] + farther(6));
  } else if (Gait.mode[eid] !== Mode.grounded) goTo(thinker, x, z);
  else if (stranger.eid >= 0 && last !== Goal.watch && thinker.luck(4) < curiosity)
    setGoal(components, eid, Goal.watch, 2 * ticks, entities.idOf(stranger.eid));
  else if (last !== Goal.wander && hasStrayed) goTo(thinker, x, z);
  else if (randomFrom(spell, 0) < SLEEPY_SHARE) setGoal(components, eid, Goal.sleep, 3 * ticks);
  else if (whim < play) setGoal(components, eid, Goal.joy, 2.6 * TICKS_PER_SECOND);
  else if (whim < 0.45 && last !== Goal.wander) goTo(thinker, x, z);
  else setGoal(components, eid, whim < 0.78 ? Goal.graze : Goal.rest, ticks);
}

export function chooseGoals(simulation: Simulation): void {
  const { entities, components, breeds, tick } = simulation;
  const { Position, Animation, Creature, Mind } = components;
  const creatures = entities.with(Creature);
  if (creatures.length === 0) return;
  const players = new Crowd(Position, entities.with(Animation), NOTICE_METRES);
  for (const eid of creatures) {
    Mind.ticksLeft[eid] = Math.max(0, Mind.ticksLeft[eid] - 1);
    Mind.loyalTicks[eid] = Math.max(0, Mind.loyalTicks[eid] - 1);
    const id = entities.idOf(eid);
    const breed = breeds.get(Creature.breed[eid]);
    if (!breed || (tick + id) % THINK_TICKS !== 0 || Creature.hold[eid] !== Hold.none) continue;
    const stranger = players.nearest(Position.x[eid], Position.z[eid]);
    const luck = (draw: number): number => randomFrom(mixHash(id, tick), draw);
    const thinker = { simulation, eid, breed, stranger, luck };
    if (takeFright(thinker) || keepFaith(thinker)) continue;
    if (Mind.ticksLeft[eid] === 0) passTime(thinker);
  }
}
