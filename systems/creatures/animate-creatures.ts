// Chooses each creature's clip from how it moves and what it is up to, and moves that on by a tick.
import { Action, chooseAction, stepAction } from '../../shared/creatures/actions.ts';
import { Goal, Hold } from '../../shared/creatures/creature.ts';
import { lengthOf } from '../../shared/maths/vector.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { TICK_SECONDS } from '../../shared/simulation/time.ts';

const AT_REST: Partial<Record<number, number>> = {
  [Goal.graze]: Action.graze,
  [Goal.sleep]: Action.sleep,
  [Goal.watch]: Action.watch,
  [Goal.follow]: Action.watch,
  [Goal.joy]: Action.joy,
};
/** Turning on the spot by more degrees a tick than this takes steps. */
const SHUFFLE_DEGREES = 2.5;

const doing = { action: 0, phase: 0 };

export function animateCreatures({ entities, components, breeds }: Simulation): void {
  const { Creature, Mind, Velocity, Gait } = components;
  for (const eid of entities.with(Creature)) {
    const breed = breeds.get(Creature.breed[eid]);
    if (!breed) continue;
    const shuffle =
      breed.legs > 0 && Creature.turning[eid] > SHUFFLE_DEGREES ? breed.walk.speed / 2 : 0;
    const speed = Math.max(lengthOf(Velocity.x[eid], 0, Velocity.z[eid]), shuffle);
    const going = { mode: Gait.mode[eid], speed, climb: Velocity.y[eid] };
    const isCarried = Creature.hold[eid] === Hold.carried;
    const action = isCarried
      ? Action.held
      : chooseAction(going, breed, AT_REST[Mind.goal[eid]] ?? Action.idle);
    [doing.action, doing.phase] = [Creature.action[eid], Creature.phase[eid]];
    stepAction(doing, action, speed, breed, TICK_SECONDS);
    [Creature.action[eid], Creature.phase[eid]] = [doing.action, doing.phase];
  }
}
