// What happens in one tick, in order.
import type { Simulation } from '../shared/simulation/simulation.ts';
import type { TickInput } from '../shared/simulation/tick-input.ts';
import { admitPlayers } from './characters/admit-players.ts';
import { animateCharacters } from './characters/animate-characters.ts';
import { moveCharacters } from './characters/move-characters.ts';
import { admitCreatures } from './creatures/admit-creatures.ts';
import { animateCreatures } from './creatures/animate-creatures.ts';
import { chooseGoals } from './creatures/choose-goals.ts';
import { holdCreatures } from './creatures/hold-creatures.ts';
import { moveCreatures } from './creatures/move-creatures.ts';
import { tendCreatures } from './creatures/tend-creatures.ts';
import { wakeDens } from './creatures/wake-dens.ts';
import { expireBalls } from './physics/expire-balls.ts';
import { groupIslands } from './physics/group-islands.ts';
import { nudgeBalls } from './physics/nudge-balls.ts';
import { stepIslands } from './physics/step-islands.ts';
import { throwBalls } from './physics/throw-balls.ts';
import { reviveEntities } from './replay/revive-entities.ts';
import { replicateMotion } from './replication/replicate-motion.ts';
import { applyEdits } from './terrain/apply-edits.ts';
import { applyProps } from './voxels/apply-props.ts';
import { carryProps } from './voxels/carry-props.ts';
import { nudgeProps } from './voxels/nudge-props.ts';
import { remakeLand } from './terrain/remake-land.ts';

const SIMULATION_SCHEDULE: readonly ((simulation: Simulation) => void)[] = [
  // The land changes first, so that nothing ends a tick inside it.
  remakeLand,
  applyEdits,
  applyProps,
  admitPlayers,
  moveCharacters,
  animateCharacters,
  // Creatures answer to where the players have just moved to.
  admitCreatures,
  reviveEntities,
  wakeDens,
  tendCreatures,
  chooseGoals,
  moveCreatures,
  holdCreatures,
  animateCreatures,
  // Balls leave from where the thrower has just moved to.
  throwBalls,
  expireBalls,
  // From here on, every ball and loose prop has a body in an island, and nothing else has.
  groupIslands,
  nudgeBalls,
  nudgeProps,
  carryProps,
  stepIslands,
  // Last, and changes nothing.
  replicateMotion,
];

export function stepSimulation(simulation: Simulation, input: TickInput): void {
  simulation.tick++;
  simulation.input = input;
  for (const system of SIMULATION_SCHEDULE) system(simulation);
}
