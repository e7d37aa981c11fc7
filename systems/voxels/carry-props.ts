// Picks props up, pulls each toward a place in front of its carrier, and lets go or throws.
// A carried prop is still a body, so it bumps along the ground and cannot be pushed through a wall.
import { EYE_HEIGHT } from '../../shared/characters/character.ts';
import { readVector } from '../../shared/entities.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { addScaled, createVector, normalise, scale, subtract } from '../../shared/maths/vector.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { readLoose } from '../../shared/voxels/props/loose.ts';
import { FIRST_PROP_ENTITY } from '../../shared/voxels/props/prop.ts';

/** Between the carrier and the ball around the prop. */
const ARM_METRES = 1.2;
/** It is held and thrown this far above the line of sight, which leaves the way ahead in view. */
const LIFT_DEGREES = 10;
/** Metres a second for each metre that it has to go. */
const PULL = 9;
const MAX_PULL_SPEED = 60;
/** Left farther behind than this, as when it is stuck, it is dropped. */
const LEASH_METRES = 45;
const THROW_SPEED = 17;
const THROW_SPIN = 1.5;
const DROP_DRAG = 0.25;

function pull(simulation: Simulation, eid: number, carrier: number): void {
  const { entities, components, physics } = simulation;
  const { Position, Look, Loose } = components;
  const { prop, centre, radius } = readLoose(simulation, eid);
  const pitch = Math.min(Look.pitch[carrier] + LIFT_DEGREES, 90);
  const goal = readVector(createVector(), Position, carrier);
  goal.y += EYE_HEIGHT + radius / 2;
  addScaled(
    goal,
    goal,
    setDirection(createVector(), Look.yaw[carrier], pitch),
    ARM_METRES + radius,
  );
  const velocity = subtract(goal, goal, centre);
  const gap = normalise(velocity);
  if (gap > LEASH_METRES) return void (Loose.carrier[eid] = 0);
  scale(velocity, Math.min(gap * PULL, MAX_PULL_SPEED));
  const id = entities.idOf(eid);
  physics.islandOf(id)?.place(id, prop, velocity, createVector());
}

function release(simulation: Simulation, eid: number, carrier: number, isThrown: boolean): void {
  const { entities, components, physics } = simulation;
  const { Position, Velocity, Look, Loose } = components;
  const velocity = scale(readVector(createVector(), Velocity, eid), DROP_DRAG);
  const spin = createVector();
  if (isThrown) {
    const [yaw, pitch] = [Look.yaw[carrier], Math.min(Look.pitch[carrier] + LIFT_DEGREES, 90)];
    readVector(velocity, Velocity, carrier);
    addScaled(velocity, velocity, setDirection(createVector(), yaw, pitch), THROW_SPEED);
    scale(setDirection(spin, yaw - 90, 0), THROW_SPIN);
  }
  Loose.carrier[eid] = 0;
  const id = entities.idOf(eid);
  physics.islandOf(id)?.place(id, readVector(createVector(), Position, eid), velocity, spin);
}

export function carryProps(simulation: Simulation): void {
  const { input, entities, components } = simulation;
  const { Loose } = components;
  for (const change of input.changes) {
    if (change.type !== 'carry' && change.type !== 'release') continue;
    const carrier = entities.find(change.player);
    if (carrier === undefined) continue;
    for (const eid of entities.with(Loose)) {
      if (Loose.carrier[eid] === change.player)
        release(simulation, eid, carrier, change.type === 'release' && change.isThrown);
    }
    const taken =
      change.type === 'carry' ? entities.find(FIRST_PROP_ENTITY + change.prop) : undefined;
    if (taken !== undefined) Loose.carrier[taken] = change.player;
  }
  for (const eid of entities.with(Loose)) {
    const carrier = entities.find(Loose.carrier[eid]);
    if (carrier === undefined) Loose.carrier[eid] = 0;
    else pull(simulation, eid, carrier);
  }
}
