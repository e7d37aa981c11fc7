// Run in Chromium: plays tick inputs from the start, and gives the hashes. Also finds the scatter's sites.
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { createSimulation } from '../../shared/simulation/simulation.ts';
import type { TickInput } from '../../shared/simulation/tick-input.ts';
import { SCENARIO_LAND, hashEachTick } from '../support/scenario.ts';

export { sitesIn } from '../support/scatter.ts';

export async function simulate(inputs: TickInput[]) {
  await loadPhysics();
  return hashEachTick(createSimulation(SCENARIO_LAND), inputs);
}
