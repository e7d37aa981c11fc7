// A hull as Rapier takes it: voxels while it stands still, and a few convex parts while it moves,
// since voxels against the land's triangles would be far too slow.
import type RAPIER from '@dimforge/rapier3d-compat';
import { AXES, createVector, dot, toTuple, type Vector } from '../maths/vector.ts';
import type { Hull } from '../voxels/shapes/hull.ts';
import { bottomOf, topOf } from '../voxels/solid.ts';
import { surfaceOf } from '../voxels/surface.ts';
import { rapier } from './rapier.ts';

/** Halving this often makes up to 16 parts. */
const SPLITS = 4;

/** To the faces, edges and corners of a cube. */
const DIRECTIONS = Array.from({ length: 27 }, (_, i) =>
  createVector((i % 3) - 1, (Math.floor(i / 3) % 3) - 1, Math.floor(i / 9) - 1),
).filter((direction) => dot(direction, direction) > 0);

const outlines = new WeakMap<Hull, Vector[][]>();

function listSurfaceCells({ cells }: Hull): Vector[] {
  const { size, starts, runs } = surfaceOf(cells);
  const listed: Vector[] = [];
  for (let column = 0; column < starts.length - 1; column++) {
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      for (let y = bottomOf(runs[at]); y < topOf(runs[at]); y++)
        listed.push(createVector(column % size[0], y, Math.floor(column / size[0])));
    }
  }
  return listed;
}

/** Its origin is the grid's corner. */
export function describeVoxels(hull: Hull, cellSide: number): RAPIER.ColliderDesc {
  return rapier().ColliderDesc.voxels(
    Int32Array.from(listSurfaceCells(hull).flatMap(toTuple)),
    createVector(cellSide, cellSide, cellSide),
  );
}

function split(cells: Vector[], times: number): Vector[][] {
  const [longest] = AXES.map((axis) => {
    const low = cells.reduce((least, cell) => Math.min(least, cell[axis]), Infinity);
    const high = cells.reduce((most, cell) => Math.max(most, cell[axis]), -Infinity);
    return { axis, middle: (low + high) / 2, length: high - low };
  }).sort((a, b) => b.length - a.length);
  if (times === 0 || longest.length < 3) return [cells];
  return [true, false].flatMap((isLower) =>
    split(
      cells.filter((cell) => cell[longest.axis] < longest.middle === isLower),
      times - 1,
    ),
  );
}

function farthestCorner(cells: readonly Vector[], direction: Vector): Vector {
  const { x, y, z } = cells.reduce((best, cell) =>
    dot(cell, direction) > dot(best, direction) ? cell : best,
  );
  return createVector(
    x + Number(direction.x > 0),
    y + Number(direction.y > 0),
    z + Number(direction.z > 0),
  );
}

/** The outermost corners of each convex part, in cells. */
export function outlineOf(hull: Hull): readonly Vector[][] {
  let parts = outlines.get(hull);
  if (parts) return parts;
  const cells = listSurfaceCells(hull);
  parts = (cells.length > 0 ? split(cells, SPLITS) : []).map((part) =>
    DIRECTIONS.map((direction) => farthestCorner(part, direction)),
  );
  outlines.set(hull, parts);
  return parts;
}

/** Their origin is the pivot. */
export function describeConvexParts(hull: Hull, scale: number): RAPIER.ColliderDesc[] {
  const toMetres = (corner: Vector): number[] =>
    AXES.map((axis) => (corner[axis] - hull.pivot[axis]) * hull.cellMetres * scale);
  return outlineOf(hull).flatMap(
    (corners) =>
      rapier().ColliderDesc.convexHull(Float32Array.from(corners.flatMap(toMetres))) ?? [],
  );
}
