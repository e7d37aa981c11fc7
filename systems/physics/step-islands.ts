// Gives each island the ground that its bodies can reach this tick, steps it, and copies the bodies back.
import { readVector, writeRotation, writeVector } from '../../shared/entities.ts';
import { createVector, distance, lengthOf, type Vector } from '../../shared/maths/vector.ts';
import { BALL_RADIUS } from '../../shared/physics/ball.ts';
import { describeBlock, describeObject, type Ground } from '../../shared/physics/ground.ts';
import { isReadyToMove, type Simulation } from '../../shared/simulation/simulation.ts';
import { TICK_SECONDS } from '../../shared/simulation/time.ts';
import { VOXEL_METRES, blockKey, blockMetres } from '../../shared/terrain/lattice.ts';
import { readLoose } from '../../shared/voxels/props/loose.ts';
import { slotOf } from '../../shared/voxels/props/prop.ts';

/** A block's triangles stick out of it by up to a cell, and a nudge can add a little travel. */
const GROUND_MARGIN = 2 * VOXEL_METRES;

function addBlocks(
  ground: Map<string, Ground>,
  { physics }: Simulation,
  centre: Vector,
  reach: number,
): void {
  const first = (metres: number): number => Math.floor((metres - reach) / blockMetres(0));
  const last = (metres: number): number => Math.floor((metres + reach) / blockMetres(0));
  for (let z = first(centre.z); z <= last(centre.z); z++) {
    for (let x = first(centre.x); x <= last(centre.x); x++) {
      for (let y = first(centre.y); y <= last(centre.y); y++) {
        const block = { level: 0, x, y, z };
        ground.set(blockKey(block), (origin) => {
          const mesh = physics.mesher.mesh(block);
          return mesh && describeBlock(mesh, origin);
        });
      }
    }
  }
}

function addObjects(
  ground: Map<string, Ground>,
  { props }: Simulation,
  centre: Vector,
  reach: number,
): void {
  for (const thing of props.standingAround(centre.x, centre.z, reach)) {
    const hull = props.hulls.get(slotOf(thing));
    if (!hull || hull.cells.runs.length === 0) continue;
    if (distance(thing, centre) > reach + hull.reachMetres * thing.scale) continue;
    // The name changes with the object, and that replaces its collider.
    const name = [hull.key, thing.x, thing.y, thing.z, thing.rotation.y, thing.scale].join(' ');
    ground.set(name, (origin) => describeObject(hull, thing, origin));
  }
}

function groundInReach(simulation: Simulation, bodies: readonly number[]): Map<string, Ground> {
  const { Position, Velocity, Loose } = simulation.components;
  const ground = new Map<string, Ground>();
  for (const eid of bodies) {
    const { centre, radius } = simulation.entities.has(eid, Loose)
      ? readLoose(simulation, eid)
      : { centre: readVector(createVector(), Position, eid), radius: BALL_RADIUS };
    const travel = lengthOf(Velocity.x[eid], Velocity.y[eid], Velocity.z[eid]) * TICK_SECONDS;
    addBlocks(ground, simulation, centre, radius + travel + GROUND_MARGIN);
    addObjects(ground, simulation, centre, radius + travel + GROUND_MARGIN);
  }
  return ground;
}

export function stepIslands(simulation: Simulation): void {
  const { entities, physics } = simulation;
  const { Position, Velocity, Spin, Rotation } = simulation.components;
  for (const island of physics.islands) {
    const bodies = island.ids.flatMap((id) => entities.find(id) ?? []);
    if (!bodies.every((eid) => isReadyToMove(simulation, eid))) continue;
    island.fitGround(groundInReach(simulation, bodies));
    island.step();
    for (const eid of bodies) {
      const { position, rotation, velocity, spin } = island.read(entities.idOf(eid));
      writeVector(Position, eid, position);
      writeVector(Velocity, eid, velocity);
      writeVector(Spin, eid, spin);
      if (entities.has(eid, Rotation)) writeRotation(Rotation, eid, rotation);
    }
  }
}
