// Players feed, pet, take hold of and let go of creatures.
import { writeCharacter } from '../../shared/characters/character-components.ts';
import { Mode, createCharacter } from '../../shared/characters/character.ts';
import { Goal, Hold, setGoal, type Act } from '../../shared/creatures/creature.ts';
import { readVector, writeVector } from '../../shared/entities.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { addScaled, createVector } from '../../shared/maths/vector.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';

const JOY_TICKS = 2.6 * TICKS_PER_SECOND;
const FOLLOW_TICKS = 300 * TICKS_PER_SECOND;
const TRICK_TICKS = 20 * TICKS_PER_SECOND;
const TOSS_SPEED = 11;
const TOSS_HEIGHT = 1;
const HOLDS: Partial<Record<Act, number>> = {
  carry: Hold.carried,
  ride: Hold.ridden,
  puppet: Hold.puppet,
};
const GOALS: Partial<Record<Act, number>> = {
  dance: Goal.joy,
  graze: Goal.graze,
  sleep: Goal.sleep,
};

function takeHold(
  { entities, components }: Simulation,
  eid: number,
  player: number,
  hold: number,
): void {
  const { Position, Creature } = components;
  const holder = entities.idOf(player);
  const isBusy = entities.with(Creature).some((other) => Creature.holder[other] === holder);
  if (isBusy || Creature.hold[eid] !== Hold.none) return;
  Creature.hold[eid] = hold;
  Creature.holder[eid] = holder;
  setGoal(components, eid, Goal.rest, 0);
  if (hold !== Hold.carried)
    writeCharacter(components, player, createCharacter(readVector(createVector(), Position, eid)));
}

function letGo({ components }: Simulation, eid: number, player: number, isTossed: boolean): void {
  const { Position, Velocity, Look, Gait, Creature } = components;
  if (Creature.hold[eid] === Hold.carried) {
    const way = setDirection(
      createVector(),
      Look.yaw[player],
      Math.min(Look.pitch[player] + 25, 80),
    );
    const velocity = readVector(createVector(), Velocity, player);
    writeVector(
      Velocity,
      eid,
      addScaled(velocity, velocity, way, TOSS_SPEED * (isTossed ? 1 : 0.3)),
    );
    Position.y[eid] += TOSS_HEIGHT;
  }
  Creature.hold[eid] = Creature.holder[eid] = Hold.none;
  Gait.mode[eid] = Mode.airborne;
  setGoal(components, eid, Goal.rest, TICKS_PER_SECOND);
}

function tend(simulation: Simulation, eid: number, player: number, act: Act): void {
  const { entities, components } = simulation;
  const { Creature, Mind } = components;
  const id = entities.idOf(player);
  const [hold, trick] = [HOLDS[act], GOALS[act]];
  const isHolding = Creature.holder[eid] === id;
  if (hold !== undefined) takeHold(simulation, eid, player, hold);
  else if (act === 'feed' || act === 'pet') setGoal(components, eid, Goal.joy, JOY_TICKS, id);
  else if (act === 'stay') Mind.loyalTicks[eid] = Mind.ticksLeft[eid] = 0;
  else if (isHolding && trick !== undefined)
    setGoal(components, eid, trick, trick === Goal.joy ? JOY_TICKS : TRICK_TICKS);
  else if (isHolding) letGo(simulation, eid, player, act === 'toss');
  if (act !== 'feed') return;
  Mind.isTame[eid] = 1;
  Mind.friend[eid] = id;
  Mind.loyalTicks[eid] = FOLLOW_TICKS;
}

export function tendCreatures(simulation: Simulation): void {
  const { entities, components, input } = simulation;
  for (const change of input.changes) {
    if (change.type !== 'tend') continue;
    const [eid, player] = [entities.find(change.creature), entities.find(change.player)];
    if (eid !== undefined && player !== undefined && entities.has(eid, components.Creature))
      tend(simulation, eid, player, change.act);
  }
}
