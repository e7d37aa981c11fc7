// Run in Chromium: plays tick inputs from the start, and gives the hashes. Also finds sites, and samples land.
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { createSimulation } from '../../shared/simulation/simulation.ts';
import type { TickInput } from '../../shared/simulation/tick-input.ts';
import { SCENARIO_LAND, hashEachTick } from '../support/scenario.ts';

export { sitesIn } from '../support/scatter.ts';
export { hashBlocks } from '../support/sources.ts';

export async function simulate(inputs: TickInput[]) {
  await loadPhysics();
  return hashEachTick(createSimulation(SCENARIO_LAND), inputs);
}
