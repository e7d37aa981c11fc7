// All that a client needs of a shape, to draw it, aim at it and walk on it.
import type { Vector } from '../../maths/vector.ts';
import { createShell, type Shell } from '../shell.ts';
import type { Carver } from './carver.ts';
import { createHull, type Hull } from './hull.ts';
import { keyOf, type Shape } from './shape.ts';

/** Plain data, so that a worker can make it. */
export interface Model {
  readonly key: string;
  /** One for each frame. */
  readonly shells: readonly Shell[];
  readonly voxelMetres: number;
  /** The point of the shells' grid, in voxels, that stands at the object's position. */
  readonly pivot: Vector;
  readonly hull: Hull;
}

export async function createModel(carver: Carver, shape: Shape): Promise<Model> {
  const key = keyOf(shape);
  const carving = await carver.carve(shape);
  const { frames, voxelMetres, pivot } = carving;
  const shells = frames.map((_, frame) => createShell(carving, frame));
  return { key, shells, voxelMetres, pivot, hull: createHull(key, carving) };
}
