// A busy stretch of play as tick inputs: four players, two of them 100,000 km from the others, who
// run, jump, fly, dig, build, throw and carry, with balls and props that meet and part, among creatures. It uses no Node API, so that
// Chromium can run it too.
import { BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { defaultLand } from '../../server/default-land.ts';
import { ACTS } from '../../shared/creatures/creature.ts';
import { readVector } from '../../shared/entities.ts';
import { createVector } from '../../shared/maths/vector.ts';
import { createSimulation, type Simulation } from '../../shared/simulation/simulation.ts';
import { hashSimulation } from '../../shared/simulation/snapshot.ts';
import {
  createTickInput,
  type Change,
  type TickInput,
} from '../../shared/simulation/tick-input.ts';
import { TOOLS } from '../../shared/terrain/edits/edit.ts';
import { everyRegionNear } from '../../shared/terrain/edits/regions.ts';
import { standingHeight } from '../../shared/terrain/heights.ts';
import { findSpawn } from '../../shared/terrain/spawn.ts';
import { gatherHulls } from '../../shared/voxels/props/gather-hulls.ts';
import { stepSimulation } from '../../systems/simulation-schedule.ts';
import { teachSpecies } from './breeds.ts';
import { FAR, createRandom, editOf } from './land.ts';
import { tableAt, tableFor } from './table.ts';
import { moveOf } from './walker.ts';

export const SCENARIO_LAND = defaultLand('determinism');

export function loadRegionsAround(x: number, z: number, metres = 200) {
  const changes: Change[] = [];
  everyRegionNear(
    x,
    z,
    metres,
    (column, row) =>
      changes.push({ type: 'loadRegion', region: { x: column, z: row }, edits: [] }) > 0,
  );
  return changes;
}

export function joinAt(player: number, x: number, y: number, z: number): Change {
  return { type: 'join', player, pose: { x, y, z, yaw: 0, pitch: 0, flying: false } };
}

const TABLE_HULL = tableFor().hull;

/** Every object is a table. */
function supplyHulls({ entities, components, props }: Simulation): Change[] {
  const places = entities
    .with(components.Position)
    .filter((eid) => !entities.has(eid, components.Creature))
    .map((eid) => readVector(createVector(), components.Position, eid));
  const slots = [...gatherHulls(props, places, BUILT_IN_LIBRARY, () => TABLE_HULL).keys()];
  return slots
    .filter((slot) => !props.hulls.has(slot))
    .map((slot) => ({ type: 'setHull', slot, hull: TABLE_HULL }));
}

/** Plays the scenario once, since edits are aimed at where the players have got to. */
export function recordScenario(ticks: number) {
  const simulation = createSimulation(SCENARIO_LAND);
  const { entities, components, probe } = simulation;
  const random = createRandom(42);
  const spawn = findSpawn(SCENARIO_LAND);
  const starts = [
    [spawn.x, spawn.z],
    [spawn.x + 70, spawn.z],
    [FAR, -FAR],
    [FAR + 4, -FAR],
  ];
  const moves = starts.map(() => moveOf());
  let lastEdit = 0;
  let lastProp = 0;
  const hashes: number[] = [];
  const inputs = Array.from({ length: ticks }, (_, tick) => {
    const input = createTickInput();
    if (tick === 0) input.changes.push(...teachSpecies());
    starts.forEach(([x, z], index) => {
      const player = index + 1;
      // Leaving and coming back makes bitECS reuse its numbers.
      if (tick === 0 || (tick === 150 && player === 1))
        input.changes.push(
          ...loadRegionsAround(x, z, 400),
          joinAt(player, x, standingHeight(probe, x, z), z),
        );
      if (tick === 140 && player === 1) input.changes.push({ type: 'leave', player });
      const eid = entities.find(player);
      if (eid === undefined) return;
      if (random() < 0.05)
        moves[index] = moveOf({
          yaw: random() * 360,
          pitch: random() * 60 - 40,
          buttons: Math.floor(random() * 5),
        });
      input.moves[player] = Array.from({ length: Math.floor(random() * 3) }, () => moves[index]);
      if (random() < 0.06)
        input.changes.push({
          type: 'throw',
          player,
          yaw: random() * 360,
          pitch: random() * 120 - 50,
        });
      const { Position } = components;
      const near = createVector(
        Position.x[eid] + random() * 6 - 3,
        Position.y[eid],
        Position.z[eid] + random() * 6 - 3,
      );
      if (random() < 0.05)
        input.changes.push({
          type: 'addEdit',
          edit: editOf(++lastEdit, TOOLS[lastEdit % TOOLS.length], near, 1 + random() * 3, 1),
        });
      if (random() < 0.005) input.changes.push({ type: 'removeEdits', ids: [lastEdit - 2] });
      if (random() < 0.006) {
        const record = tableAt(
          ++lastProp,
          { ...near, y: near.y + 3 },
          { isLoose: lastProp % 3 > 0 },
        );
        input.changes.push({ type: 'writeProps', writes: [{ id: lastProp, record }] });
      }
      if (random() < 0.01) input.changes.push({ type: 'carry', player, prop: lastProp });
      if (random() < 0.02) input.changes.push({ type: 'release', player, isThrown: true });
      // By the tick, which leaves the other draws as they are.
      const creature = entities.with(components.Creature).at(player * 3);
      if (tick % 40 === player && creature !== undefined)
        input.changes.push({
          type: 'tend',
          player,
          creature: entities.idOf(creature),
          act: ACTS[(tick / 40) & 3],
        });
    });
    input.changes.push(...supplyHulls(simulation));
    stepSimulation(simulation, input);
    hashes.push(hashSimulation(simulation));
    return input;
  });
  return { inputs, hashes };
}

export function hashEachTick(simulation: Simulation, inputs: readonly TickInput[]) {
  return inputs.map((input) => {
    stepSimulation(simulation, input);
    return hashSimulation(simulation);
  });
}
