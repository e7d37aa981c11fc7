// A small object with a simple shape, which stands in for any: a slab on a post, 2 m tall and wide.
import { BUILT_IN_OBJECTS } from '../../assets/built-in-objects.ts';
import { rotationAboutUp } from '../../shared/maths/rotation.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import type { Prop } from '../../shared/voxels/props/prop.ts';
import { createCarving } from '../../shared/voxels/shapes/carving.ts';
import { createHull } from '../../shared/voxels/shapes/hull.ts';
import type { Model } from '../../shared/voxels/shapes/model.ts';
import { keyOf, wholeShape, type Shape } from '../../shared/voxels/shapes/shape.ts';
import { createShell } from '../../shared/voxels/shell.ts';
import { createSolid } from '../../shared/voxels/solid.ts';
import { objectOf } from './voxels.ts';

export const TABLE = objectOf(
  createSolid([20, 20, 20], (x, y, z) =>
    y >= 17 ? 2 : Number(Math.abs(x - 9.5) < 2 && Math.abs(z - 9.5) < 2),
  ),
);
const SHAPE = wholeShape(BUILT_IN_OBJECTS.oak, 0);

export function tableFor(shape: Shape = SHAPE): Model {
  const carving = createCarving(TABLE, 0);
  const { voxelMetres, pivot } = carving;
  const key = keyOf(shape);
  return { key, shells: [createShell(TABLE)], voxelMetres, pivot, hull: createHull(key, carving) };
}

export function tableAt(id: number, { x, y, z }: Vector, changes: Partial<Prop> = {}): Prop {
  const placement = { x, y, z, rotation: rotationAboutUp(0), scale: 1 };
  return {
    kind: 'prop',
    id,
    stroke: id,
    shape: SHAPE,
    reach: 2.5,
    isLoose: false,
    ...placement,
    ...changes,
  };
}
