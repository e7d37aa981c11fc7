// What Rapier does not know of a loose prop: the sea's drag, being under the ground, and how long it has been still.
import { readVector } from '../../shared/entities.ts';
import { createVector, lengthOf, scale } from '../../shared/maths/vector.ts';
import { isReadyToMove, type Simulation } from '../../shared/simulation/simulation.ts';
import { readLoose } from '../../shared/voxels/props/loose.ts';

/** The share of its speed that a prop under water keeps each tick. */
const WATER_DRAG = 0.88;
const UNBURY_METRES_PER_TICK = 0.5;
/** In metres a second, of its fastest part. */
const STILL_SPEED = 0.15;

export function nudgeProps(simulation: Simulation): void {
  const { entities, components, physics, probe, terrain } = simulation;
  const { Velocity, Spin, Loose } = components;
  for (const eid of entities.with(Loose)) {
    if (!isReadyToMove(simulation, eid)) continue;
    const { prop, centre, radius } = readLoose(simulation, eid);
    const velocity = readVector(createVector(), Velocity, eid);
    const spin = readVector(createVector(), Spin, eid);
    const speed =
      lengthOf(velocity.x, velocity.y, velocity.z) + lengthOf(spin.x, spin.y, spin.z) * radius;
    const isCarried = Loose.carrier[eid] !== 0;
    Loose.freeTicks[eid] = isCarried ? 0 : Loose.freeTicks[eid] + 1;
    Loose.stillTicks[eid] = isCarried || speed > STILL_SPEED ? 0 : Loose.stillTicks[eid] + 1;

    // The land's triangles are only a skin, so whatever gets wholly under them would fall for ever.
    const isBuried = [0, radius / 2].every(
      (rise) => probe.densityAt(centre.x, centre.y + rise, centre.z) < 0,
    );
    if (!isBuried && centre.y >= terrain.land.recipe.seaLevel) continue;
    if (isBuried) prop.y += UNBURY_METRES_PER_TICK;
    const kept = isBuried ? 0 : WATER_DRAG;
    const id = entities.idOf(eid);
    physics.islandOf(id)?.place(id, prop, scale(velocity, kept), scale(spin, kept));
  }
}
