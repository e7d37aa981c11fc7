// A creature that is carried, ridden or made a puppet goes just where its player goes.
import { readCharacter, writeCharacter } from '../../shared/characters/character-components.ts';
import { Mode, createCharacter } from '../../shared/characters/character.ts';
import { Goal, Hold } from '../../shared/creatures/creature.ts';
import { turnToward } from '../../shared/creatures/steering.ts';
import { createVector, lengthOf } from '../../shared/maths/vector.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';

const TURN_DEGREES = 20;
const holder = createCharacter(createVector());

export function holdCreatures({ entities, components }: Simulation): void {
  const { Creature, Mind, Look, Gait } = components;
  for (const eid of entities.with(Creature)) {
    if (Creature.hold[eid] === Hold.none) continue;
    const player = entities.find(Creature.holder[eid]);
    if (player === undefined) {
      Creature.hold[eid] = Creature.holder[eid] = Hold.none;
      Gait.mode[eid] = Mode.airborne;
      continue;
    }
    readCharacter(holder, components, player);
    writeCharacter(components, eid, holder);
    [Mind.homeX[eid], Mind.homeZ[eid]] = [holder.x, holder.z];
    Creature.turning[eid] = 0;
    const isMoving = lengthOf(holder.vx, 0, holder.vz) > 0.5;
    if (isMoving) Look.yaw[eid] = turnToward(Look.yaw[eid], holder.vx, holder.vz, TURN_DEGREES);
    if (isMoving || Mind.ticksLeft[eid] === 0) Mind.goal[eid] = Goal.rest;
  }
}
