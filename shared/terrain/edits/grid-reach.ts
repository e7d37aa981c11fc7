// Which grids an edit reaches.
import type { Vector } from '../../maths/vector.ts';
import {
  gridSpanMetres,
  gridStartMetres,
  voxelMetres,
  type GridAddress,
  type GridLayout,
} from '../lattice.ts';
import { reachAtLevel, type Brush } from './edit.ts';

/** A centre and a half-width, in metres. */
export interface Cube extends Vector {
  readonly half: number;
}

export function cubeOf(layout: GridLayout, { level, x, y, z }: GridAddress): Cube {
  const half = gridSpanMetres(layout, level) / 2;
  return {
    x: gridStartMetres(layout, level, x) + half,
    y: gridStartMetres(layout, level, y) + half,
    z: gridStartMetres(layout, level, z) + half,
    half,
  };
}

/** The kernel measures in floats, so it may count a sample that is this much farther as in reach. */
const ROUNDING_METRES = 0.01;

/** Whether an edit of this radius reaches a cube from (x, y, z), or from anywhere within `leeway` of there on each axis. */
export function touchesCube(
  x: number,
  y: number,
  z: number,
  radius: number,
  cube: Cube,
  level: number,
  leeway = 0,
): boolean {
  const half = cube.half + leeway;
  const gapX = Math.abs(x - cube.x) - half;
  const gapY = Math.abs(y - cube.y) - half;
  const gapZ = Math.abs(z - cube.z) - half;
  const reach = reachAtLevel(radius, level) + ROUNDING_METRES;
  return (
    (gapX > 0 ? gapX * gapX : 0) + (gapY > 0 ? gapY * gapY : 0) + (gapZ > 0 ? gapZ * gapZ : 0) <=
    reach * reach
  );
}

/** Visits every grid of a layout, at one level, in which an edit may change a sample. */
export function forEachGridTouched(
  edit: Brush,
  layout: GridLayout,
  level: number,
  visit: (x: number, y: number, z: number) => void,
): void {
  const reach = reachAtLevel(edit.radius, level) + ROUNDING_METRES;
  const pitch = layout.pitch * voxelMetres(level);
  const start = gridStartMetres(layout, level, 0);
  const end = start + gridSpanMetres(layout, level);
  // Adding 0 turns -0 into 0.
  const first = (centre: number): number => Math.ceil((centre - reach - end) / pitch) + 0;
  for (let z = first(edit.z); start + z * pitch <= edit.z + reach; z++) {
    for (let x = first(edit.x); start + x * pitch <= edit.x + reach; x++) {
      for (let y = first(edit.y); start + y * pitch <= edit.y + reach; y++) {
        if (
          touchesCube(
            edit.x,
            edit.y,
            edit.z,
            edit.radius,
            cubeOf(layout, { level, x, y, z }),
            level,
          )
        )
          visit(x, y, z);
      }
    }
  }
}
