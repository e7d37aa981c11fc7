// Brings props and hulls into the world and takes them out, and gives each loose prop an entity.
import { writeRotation, writeVector } from '../../shared/entities.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { randomFrom } from '../../shared/maths/hash.ts';
import { isUpright } from '../../shared/maths/rotation.ts';
import { createVector, scale } from '../../shared/maths/vector.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { applyToProps } from '../../shared/voxels/props/apply-change.ts';
import { FIRST_PROP_ENTITY, slotOf, type Prop } from '../../shared/voxels/props/prop.ts';
import { keyOf } from '../../shared/voxels/shapes/shape.ts';

/** In radians a second. Without it, a felled tree would drop straight down and stay standing. */
const TOPPLE_SPIN = 0.7;

function setLoose({ entities, components, physics }: Simulation, prop: Prop): void {
  const { Position, Velocity, Spin, Rotation, Loose } = components;
  const id = FIRST_PROP_ENTITY + prop.id;
  const eid = entities.create(id, [Position, Velocity, Spin, Rotation, Loose]);
  const axis = setDirection(createVector(), randomFrom(prop.id, 0) * 360, 0);
  writeVector(Position, eid, prop);
  writeRotation(Rotation, eid, prop.rotation);
  writeVector(Spin, eid, scale(axis, isUpright(prop.rotation) ? TOPPLE_SPIN : 0));
  physics.islandOf(id)?.removeBody(id);
}

export function applyProps(simulation: Simulation): void {
  const { input, props, entities, components } = simulation;
  for (const change of input.changes) applyToProps(props, change);
  const canMove = (prop: Prop | undefined): boolean =>
    prop !== undefined && props.hulls.get(slotOf(prop))?.key === keyOf(prop.shape);
  for (const eid of entities.with(components.Loose))
    if (!canMove(props.loose.get(entities.idOf(eid) - FIRST_PROP_ENTITY))) entities.remove(eid);
  for (const prop of props.loose.values()) {
    if (entities.find(FIRST_PROP_ENTITY + prop.id) === undefined && canMove(prop))
      setLoose(simulation, prop);
  }
}
