// Species come, change and go, and the server adds creatures of its own, such as pets.
import { addCreature } from '../../shared/creatures/creature.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';

export function admitCreatures(simulation: Simulation): void {
  const { input, breeds, entities, components } = simulation;
  for (const change of input.changes) {
    if (change.type === 'addCreature' && breeds.has(change.birth.breed))
      addCreature(simulation, change.birth);
    if (change.type !== 'setBreed') continue;
    if (change.breed) breeds.set(change.number, change.breed);
    else if (breeds.delete(change.number))
      for (const eid of entities.with(components.Creature))
        if (components.Creature.breed[eid] === change.number) entities.remove(eid);
  }
}
