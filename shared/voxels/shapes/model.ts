// All that a client needs of a shape, to draw it, aim at it and walk on it.
import { decodeBake } from '../../bake/bake-file.ts';
import { createMovingBake, type MovingBake } from '../../bake/bake-forms.ts';
import { createMovingFigure, type MovingFigure } from '../../figures/modelling/figure-forms.ts';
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
  /** What is drawn in place of the shells from near by, until it is first cut. */
  readonly animated?: Animated;
}

export type Animated = MovingFigure | MovingBake;

async function animate(carver: Carver, { source, cuts }: Shape): Promise<Animated | undefined> {
  if (cuts.length > 0) return undefined;
  if (source.kind === 'bake')
    return createMovingBake(decodeBake(await carver.readFile(source.file)));
  return source.kind === 'figure' ? createMovingFigure(source, carver.readWhole) : undefined;
}

export async function createModel(carver: Carver, shape: Shape): Promise<Model> {
  const key = keyOf(shape);
  const carving = await carver.carve(shape);
  const { frames, voxelMetres, pivot } = carving;
  const shells = frames.map((_, frame) => createShell(carving, frame));
  const animated = await animate(carver, shape);
  return { key, shells, voxelMetres, pivot, hull: createHull(key, carving), animated };
}
