// Runs a replay's input track through this version's simulation. `loadPhysics` must have finished.
import { InputError, messageOf } from '../../shared/errors.ts';
import { EntityCapture } from '../../shared/replay/entity-table.ts';
import type { Replay } from '../../shared/replay/replay.ts';
import type { InputRecord } from '../../shared/replay/tracks/inputs.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { restoreSimulation } from '../../shared/simulation/snapshot.ts';
import { stepSimulation } from '../simulation-schedule.ts';

function blameReplay<Result>(tick: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new InputError(`it cannot be simulated at tick ${tick} (${messageOf(error)})`);
  }
}

/**
 * Yields after each tick, starting with the checkpoint's own, with the entities captured in the file's
 * layout. The checkpoint is the last one at or before `fromTick`.
 */
export function* resimulate(
  replay: Replay,
  fromTick = replay.firstTick,
): Generator<{ simulation: Simulation; capture: EntityCapture; record: InputRecord }, undefined> {
  const firstTick = replay.checkpointTicks().findLast((tick) => tick <= fromTick) ?? -1;
  const snapshot = replay.isVerifiable ? replay.checkpointAt(firstTick) : undefined;
  if (!snapshot)
    throw new InputError('it has no input track, so it can be watched but not simulated');
  const simulation = blameReplay(firstTick, () => restoreSimulation(snapshot));
  const capture = new EntityCapture(simulation, replay.layout);
  let tick = firstTick;
  try {
    for (const record of replay.inputsFrom(firstTick)) {
      if (tick > firstTick) blameReplay(tick, () => stepSimulation(simulation, record.input));
      capture.capture();
      yield { simulation, capture, record };
      tick++;
    }
  } finally {
    simulation.physics.free();
  }
}
