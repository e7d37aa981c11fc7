// Gives each island the ground that its balls can reach this tick, steps it, and copies the balls back.
import { writeVector } from '../../shared/entities.ts';
import { lengthOf } from '../../shared/maths/vector.ts';
import { BALL_RADIUS } from '../../shared/physics/ball.ts';
import { isOnLoadedLand, type Simulation } from '../../shared/simulation/simulation.ts';
import { TICK_SECONDS } from '../../shared/simulation/time.ts';
import { VOXEL_METRES, blockKey, blockMetres } from '../../shared/terrain/lattice.ts';
import type { BlockMesh } from '../../shared/terrain/mesh/vertex-format.ts';

/** A block's triangles stick out of it by up to a cell, and a nudge can add a little travel. */
const GROUND_MARGIN = BALL_RADIUS + 2 * VOXEL_METRES;

function groundInReach(
  { components: { Position, Velocity }, physics }: Simulation,
  balls: readonly number[],
): Map<string, () => BlockMesh | undefined> {
  const blocks = new Map<string, () => BlockMesh | undefined>();
  for (const eid of balls) {
    const reach =
      GROUND_MARGIN + lengthOf(Velocity.x[eid], Velocity.y[eid], Velocity.z[eid]) * TICK_SECONDS;
    const first = (centre: number): number => Math.floor((centre - reach) / blockMetres(0));
    const last = (centre: number): number => Math.floor((centre + reach) / blockMetres(0));
    for (let z = first(Position.z[eid]); z <= last(Position.z[eid]); z++) {
      for (let x = first(Position.x[eid]); x <= last(Position.x[eid]); x++) {
        for (let y = first(Position.y[eid]); y <= last(Position.y[eid]); y++) {
          const block = { level: 0, x, y, z };
          blocks.set(blockKey(block), () => physics.mesher.mesh(block));
        }
      }
    }
  }
  return blocks;
}

export function stepIslands(simulation: Simulation): void {
  const { entities, physics } = simulation;
  const { Position, Velocity, Spin } = simulation.components;
  for (const island of physics.islands) {
    const balls = island.ids.flatMap((id) => entities.find(id) ?? []);
    if (!balls.every((eid) => isOnLoadedLand(simulation, eid))) continue;
    island.fitGround(groundInReach(simulation, balls));
    island.step();
    for (const eid of balls) {
      const { position, velocity, spin } = island.read(entities.idOf(eid));
      writeVector(Position, eid, position);
      writeVector(Velocity, eid, velocity);
      writeVector(Spin, eid, spin);
    }
  }
}
