// Gives each group of nearby bodies one island. Islands merge and split as the bodies move: a group
// keeps the island of its lowest id that no earlier group has kept, and the rest move into it.
import { readVector } from '../../shared/entities.ts';
import { rotationAboutUp } from '../../shared/maths/rotation.ts';
import { createVector, distance, type Vector } from '../../shared/maths/vector.ts';
import { describeBall, describeProp } from '../../shared/physics/bodies.ts';
import { groupByPlace } from '../../shared/physics/group-by-place.ts';
import { Island } from '../../shared/physics/island.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { readLoose } from '../../shared/voxels/props/loose.ts';

/** A group that strays farther than this gets a new origin. A float there steps by 0.06 mm. */
const MAX_STRAY_METRES = 512;

function originNear({ x, y, z }: Vector): Vector {
  return createVector(Math.round(x), Math.round(y), Math.round(z));
}

function addBody(simulation: Simulation, island: Island, eid: number): void {
  const { entities, components } = simulation;
  const { Position, Velocity, Spin, Loose } = components;
  const loose = entities.has(eid, Loose) ? readLoose(simulation, eid) : undefined;
  const kind = loose ? describeProp(loose.hull, loose.prop.scale) : describeBall();
  island.addBody(entities.idOf(eid), kind, {
    position: readVector(createVector(), Position, eid),
    rotation: loose?.prop.rotation ?? rotationAboutUp(0),
    velocity: readVector(createVector(), Velocity, eid),
    spin: readVector(createVector(), Spin, eid),
  });
}

export function groupIslands(simulation: Simulation): void {
  const { entities, components, physics } = simulation;
  const { Position, Spin } = components;
  const bodies = entities.with(Spin);
  const positions = bodies.map((eid) => readVector(createVector(), Position, eid));
  const homes = new Map(physics.islands.flatMap((island) => island.ids.map((id) => [id, island])));
  const kept = new Set<Island>();

  for (const group of groupByPlace(positions)) {
    const first = positions[group[0]];
    const island =
      group
        .map((member) => homes.get(entities.idOf(bodies[member])))
        .find(
          (home) => home && !kept.has(home) && distance(home.origin, first) < MAX_STRAY_METRES,
        ) ?? new Island(originNear(first));
    kept.add(island);
    const ids = new Set(group.map((member) => entities.idOf(bodies[member])));
    for (const id of island.ids) if (!ids.has(id)) island.removeBody(id);
    for (const member of group) {
      const eid = bodies[member];
      if (!island.holds(entities.idOf(eid))) addBody(simulation, island, eid);
    }
  }
  for (const island of physics.islands) if (!kept.has(island)) island.free();
  physics.islands = [...kept];
}
