// Brings entities from a replay to life, under new ids, in a world that has been made from it.
import type { Component } from '../../shared/entities.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';

export function reviveEntities(simulation: Simulation): void {
  const { input, entities, components } = simulation;
  for (const change of input.changes) {
    if (change.type !== 'revive') continue;
    const own = (Object.entries(components) as [string, Component][]).filter(
      ([name]) => name in change.components,
    );
    const eid = entities.create(
      simulation.nextId++,
      own.map(([, component]) => component),
    );
    for (const [name, component] of own) {
      for (const [field, value] of Object.entries(change.components[name]))
        if (Object.hasOwn(component, field)) component[field][eid] = value;
    }
    if (entities.has(eid, components.Ball)) components.Ball.lastTick[eid] += simulation.tick;
  }
}
