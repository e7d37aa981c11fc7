// Gives each group of nearby balls one island. Islands merge and split as the balls move: a group
// keeps the island of its lowest id that no earlier group has kept, and the rest move into it.
import { readVector } from '../../shared/entities.ts';
import { createVector, distance, type Vector } from '../../shared/maths/vector.ts';
import { groupByPlace } from '../../shared/physics/group-by-place.ts';
import { Island } from '../../shared/physics/island.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';

/** A group that strays farther than this gets a new origin. A float there steps by 0.06 mm. */
const MAX_STRAY_METRES = 512;

function originNear({ x, y, z }: Vector): Vector {
  return createVector(Math.round(x), Math.round(y), Math.round(z));
}

export function groupIslands({ entities, components, physics }: Simulation): void {
  const { Position, Velocity, Spin, Ball } = components;
  const balls = entities.with(Ball);
  const positions = balls.map((eid) => readVector(createVector(), Position, eid));
  const homes = new Map(physics.islands.flatMap((island) => island.ids.map((id) => [id, island])));
  const kept = new Set<Island>();

  for (const group of groupByPlace(positions)) {
    const first = positions[group[0]];
    const island =
      group
        .map((member) => homes.get(entities.idOf(balls[member])))
        .find(
          (home) => home && !kept.has(home) && distance(home.origin, first) < MAX_STRAY_METRES,
        ) ?? new Island(originNear(first));
    kept.add(island);
    const ids = new Set(group.map((member) => entities.idOf(balls[member])));
    for (const id of island.ids) if (!ids.has(id)) island.removeBody(id);
    for (const member of group) {
      const eid = balls[member];
      if (island.holds(entities.idOf(eid))) continue;
      island.addBall(entities.idOf(eid), {
        position: positions[member],
        velocity: readVector(createVector(), Velocity, eid),
        spin: readVector(createVector(), Spin, eid),
      });
    }
  }
  for (const island of physics.islands) if (!kept.has(island)) island.free();
  physics.islands = [...kept];
}
