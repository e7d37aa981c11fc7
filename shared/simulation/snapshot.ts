// Saves, restores and hashes the whole simulation, so that any tick can be a starting point.
import type { Breed } from '../creatures/creature.ts';
import type { Component } from '../entities.ts';
import { hashBytes, mixHash } from '../maths/hash.ts';
import type { IslandSnapshot } from '../physics/island.ts';
import { packEdits, unpackEdits } from '../terrain/edits/pack-edits.ts';
import type { Land } from '../terrain/recipe/recipe.ts';
import type { PropRecord } from '../voxels/props/prop.ts';
import type { Hull } from '../voxels/shapes/hull.ts';
import type { Components } from './components.ts';
import { createSimulation, type Simulation } from './simulation.ts';

type ComponentName = keyof Components;

interface EntitySnapshot {
  id: number;
  /** For each component that the entity has, its fields' values in order. */
  components: [ComponentName, number[]][];
}

/** Plain data that survives structured cloning. JSON would lose the sign of zero. */
export interface Snapshot {
  land: Land;
  tick: number;
  nextId: number;
  entities: EntitySnapshot[];
  loadedRegions: number[];
  edits: Uint8Array;
  props: PropRecord[];
  hulls: [slot: string, hull: Hull | null][];
  islands: IslandSnapshot[];
  breeds: [number, Breed][];
}

function saveEntities({ entities, components }: Simulation): EntitySnapshot[] {
  const named = Object.entries(components) as [ComponentName, Component][];
  return entities.with().map((eid) => ({
    id: entities.idOf(eid),
    components: named
      .filter(([, component]) => entities.has(eid, component))
      .map(([name, component]) => [name, Object.values(component).map((values) => values[eid])]),
  }));
}

function sortedRegions({ loadedRegions }: Simulation): number[] {
  return [...loadedRegions].sort((a, b) => a - b);
}

function sortedProps({ props }: Simulation): PropRecord[] {
  return [...props.records.values()].sort((a, b) => a.id - b.id);
}

export function saveSimulation(simulation: Simulation): Snapshot {
  const { terrain, tick, nextId, physics } = simulation;
  return {
    land: terrain.land,
    tick,
    nextId,
    entities: saveEntities(simulation),
    loadedRegions: sortedRegions(simulation),
    edits: packEdits(terrain.edits.all()),
    props: sortedProps(simulation),
    hulls: [...simulation.props.hulls],
    islands: physics.save(),
    breeds: [...simulation.breeds],
  };
}

export function restoreSimulation(snapshot: Snapshot): Simulation {
  const simulation = createSimulation(snapshot.land);
  simulation.tick = snapshot.tick;
  simulation.nextId = snapshot.nextId;
  for (const key of snapshot.loadedRegions) simulation.loadedRegions.add(key);
  for (const edit of unpackEdits(snapshot.edits)) simulation.terrain.addEdit(edit);
  for (const record of snapshot.props) simulation.props.write({ id: record.id, record });
  for (const [slot, hull] of snapshot.hulls) simulation.props.setHull(slot, hull);
  for (const [number, breed] of snapshot.breeds) simulation.breeds.set(number, breed);
  // After the edits, which would otherwise count as news and wake the bodies.
  simulation.physics.restore(snapshot.islands);
  for (const { id, components } of snapshot.entities) {
    const own = components.map(([name]): Component => simulation.components[name]);
    const eid = simulation.entities.create(id, own);
    own.forEach((component, i) =>
      Object.values(component).forEach((values, field) => (values[eid] = components[i][1][field])),
    );
  }
  return simulation;
}

/** Equal for two simulations in the same state. Physics counts through the components it moves. */
export function hashSimulation(simulation: Simulation): number {
  const entities = saveEntities(simulation).flatMap(({ id, components }) => [
    id,
    ...components.flatMap(([, values]) => values),
  ]);
  const numbers = Float64Array.from([
    simulation.tick,
    simulation.nextId,
    ...sortedRegions(simulation),
    ...entities,
    ...sortedProps(simulation).flatMap(({ id, stroke, x, y, z }) => [id, stroke, x, y, z]),
  ]);
  return (
    mixHash(
      hashBytes(new Uint8Array(numbers.buffer)),
      hashBytes(packEdits(simulation.terrain.edits.all())),
    ) >>> 0
  );
}
