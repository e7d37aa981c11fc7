// Gives the land another recipe. The server moves whoever that would bury, with changes in the same tick.
import { Hold } from '../../shared/creatures/creature.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { haveSameGround } from '../../shared/terrain/recipe/compare.ts';

/** The new land's dens then wake, as they do for a player who has just arrived. */
function retireWildlife({ entities, components: { Creature, Mind, Den } }: Simulation): void {
  for (const eid of entities.with(Creature))
    if (!Mind.isTame[eid] && Creature.hold[eid] === Hold.none) entities.remove(eid);
  for (const eid of entities.with(Den)) entities.remove(eid);
}

export function remakeLand(simulation: Simulation): void {
  const { input, terrain } = simulation;
  for (const change of input.changes) {
    if (change.type !== 'remake') continue;
    if (!haveSameGround(terrain.land.recipe, change.recipe)) retireWildlife(simulation);
    terrain.remake({ seed: terrain.land.seed, recipe: change.recipe });
  }
}
