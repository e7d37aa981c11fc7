// What a shape collides as: its voxels, gathered into larger cells.
import { createVector, lengthOf, scale, type Vector } from '../../maths/vector.ts';
import { bottomOf, createSolid, topOf, type Size, type Solid } from '../solid.ts';
import type { Carving } from './carving.ts';

const MAX_SIDE_CELLS = 56;

/** Plain data. Its lengths are before an instance is scaled. */
export interface Hull {
  /** The shape's. */
  readonly key: string;
  readonly cells: Solid;
  readonly cellMetres: number;
  /** The point of the grid, in cells, that stands at the object's position. */
  readonly pivot: Vector;
  /** No part of the grid is farther than this from the pivot. */
  readonly reachMetres: number;
}

/** How many voxels each cell has, column by column. */
function countByCell({ size, starts, runs }: Solid, side: number, cells: Size): Uint32Array {
  const counts = new Uint32Array(cells[0] * cells[1] * cells[2]);
  for (let column = 0; column < starts.length - 1; column++) {
    const x = Math.floor((column % size[0]) / side);
    const z = Math.floor(column / size[0] / side);
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      const [bottom, top] = [bottomOf(runs[at]), topOf(runs[at])];
      for (let y = Math.floor(bottom / side); y * side < top; y++) {
        counts[(z * cells[0] + x) * cells[1] + y] +=
          Math.min(top, (y + 1) * side) - Math.max(bottom, y * side);
      }
    }
  }
  return counts;
}

export function createHull(key: string, { frames: [solid], voxelMetres, pivot }: Carving): Hull {
  const side = Math.ceil(Math.max(...solid.size) / MAX_SIDE_CELLS);
  const [width, height, depth] = solid.size.map((voxels) => Math.ceil(voxels / side));
  const counts = countByCell(solid, side, [width, height, depth]);
  // Half a layer of voxels fills a cell: a thin wall stops a player, and a twig does not.
  const fullest = counts.reduce((most, count) => Math.max(most, count), 1);
  const enough = Math.min((side * side) / 2, fullest);
  const cells = createSolid([width, height, depth], (x, y, z) =>
    Number(counts[(z * width + x) * height + y] >= enough),
  );
  const { x, y, z } = scale(createVector(pivot.x, pivot.y, pivot.z), 1 / side);
  const reach = lengthOf(Math.max(x, width - x), Math.max(y, height - y), Math.max(z, depth - z));
  const cellMetres = side * voxelMetres;
  return { key, cells, cellMetres, pivot: { x, y, z }, reachMetres: reach * cellMetres };
}

export function longestSideOf({ cells, cellMetres }: Hull): number {
  return Math.max(...cells.size) * cellMetres;
}
