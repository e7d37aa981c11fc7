// Run in a fresh process: restores a snapshot from standard input, plays on, and prints the hashes.
import { buffer } from 'node:stream/consumers';
import { deserialize } from 'node:v8';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { restoreSimulation, type Snapshot } from '../../shared/simulation/snapshot.ts';
import type { TickInput } from '../../shared/simulation/tick-input.ts';
import { hashEachTick } from '../support/scenario.ts';

await loadPhysics();
const { snapshot, inputs } = deserialize(await buffer(process.stdin)) as {
  snapshot: Snapshot;
  inputs: TickInput[];
};
console.log(JSON.stringify(hashEachTick(restoreSimulation(snapshot), inputs)));
