// Reads the entities of loose props.
import { readRotation, readVector } from '../../entities.ts';
import { assert } from '../../errors.ts';
import { createVector, lengthOf, type Vector } from '../../maths/vector.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import type { Hull } from '../shapes/hull.ts';
import { toWorld } from './placement.ts';
import { FIRST_PROP_ENTITY, slotOf, type Prop } from './prop.ts';

export interface LooseProp {
  /** Its record, moved to where its entity is. */
  prop: Prop;
  hull: Hull;
  /** The ball around it. */
  centre: Vector;
  radius: number;
}

export function readLoose({ entities, components, props }: Simulation, eid: number): LooseProp {
  const record = props.loose.get(entities.idOf(eid) - FIRST_PROP_ENTITY);
  const hull = record && props.hulls.get(slotOf(record));
  assert(record && hull, 'a loose entity has a prop and a hull');
  const prop = { ...record, rotation: readRotation(components.Rotation, eid) };
  readVector(prop, components.Position, eid);
  const [width, height, depth] = hull.cells.size;
  const middle = createVector(width / 2, height / 2, depth / 2);
  return {
    prop,
    hull,
    centre: toWorld(middle, middle, prop, hull),
    radius: (lengthOf(width, height, depth) / 2) * hull.cellMetres * prop.scale,
  };
}
