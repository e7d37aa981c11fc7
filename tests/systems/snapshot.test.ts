import { execFileSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { serialize } from 'node:v8';
import { beforeAll, describe, expect, it } from 'vitest';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { createSimulation } from '../../shared/simulation/simulation.ts';
import {
  hashSimulation,
  restoreSimulation,
  saveSimulation,
} from '../../shared/simulation/snapshot.ts';
import type { TickInput } from '../../shared/simulation/tick-input.ts';
import { bundle } from '../support/bundle.ts';
import { SCENARIO_LAND, hashEachTick, recordScenario } from '../support/scenario.ts';

const TICKS = 500;
let inputs: TickInput[];
let hashes: number[];

beforeAll(async () => {
  await loadPhysics();
  ({ inputs, hashes } = recordScenario(TICKS));
});

describe('a snapshot', () => {
  it('from a random tick, with balls in flight and props loose, plays on the same in a fresh process', async () => {
    let tick = randomInt(100, TICKS - 150);
    const simulation = createSimulation(SCENARIO_LAND);
    hashEachTick(simulation, inputs.slice(0, tick));
    const { entities, components, physics } = simulation;
    const isBusy = () =>
      entities.with(components.Ball).some((eid) => Math.abs(components.Velocity.y[eid]) > 1) &&
      entities.with(components.Loose).length > 0 &&
      physics.islands.length > 1;
    while (tick < TICKS && !isBusy()) hashEachTick(simulation, [inputs[tick++]]);
    expect(tick).toBeLessThan(TICKS - 50);

    const input = serialize({ snapshot: saveSimulation(simulation), inputs: inputs.slice(tick) });
    const output = execFileSync(
      process.execPath,
      [await bundle('tests/systems/resume.entry.ts', 'node')],
      { input, encoding: 'utf8' },
    );
    expect(JSON.parse(output), `tick ${tick}`).toEqual(hashes.slice(tick));
  });

  it('can be taken and restored again and again without changing anything', () => {
    let simulation = createSimulation(SCENARIO_LAND);
    for (let tick = 0; tick < TICKS; tick += 19) {
      expect(hashEachTick(simulation, inputs.slice(tick, tick + 19))).toEqual(
        hashes.slice(tick, tick + 19),
      );
      const snapshot = structuredClone(saveSimulation(simulation));
      simulation.physics.free();
      simulation = restoreSimulation(snapshot);
    }
  });
});

describe('the state’s hash', () => {
  it('notices the last bit of one field, and one edit', () => {
    const simulation = createSimulation(SCENARIO_LAND);
    hashEachTick(simulation, inputs.slice(0, 100));
    const seen = [hashSimulation(simulation)];
    simulation.components.Position.y[simulation.entities.with(simulation.components.Ball)[0]] *=
      1 + Number.EPSILON;
    seen.push(hashSimulation(simulation));
    simulation.terrain.removeEdit(simulation.terrain.edits.all()[0].id);
    expect(new Set([...seen, hashSimulation(simulation)]).size).toBe(3);
  });
});
