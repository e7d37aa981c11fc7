// Meshes a distance field finely with surface nets (Gibson, "Constrained Elastic Surface Nets", 1998),
// and reduces the mesh with meshoptimizer.
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { normalAt, settle, type Point, type Shape } from './shapes.ts';
import type { Surface } from './surface.ts';

/** The grid is a cube of this many cells a side, about the middle of a standing figure. */
const CELLS = 1024;
const GRID_CENTRE = [0, 1, 0];
const STRIDES = [1, CELLS, CELLS * CELLS];
/** Blended fields may overstate distances by up to this factor. */
const DISTANCE_SLACK = 1.4;
const CORNERS = Array.from({ length: 8 }, (_, i) => [i & 1, (i >> 1) & 1, i >> 2]);

interface Net {
  positions: number[];
  /** For each cell that the surface crosses: its vertex, and a bit for each corner that is inside. */
  cells: Map<number, { vertex: number; inside: number }>;
}

/** The mean of the places where the surface crosses a cell's edges, from 0 to 1 across the cell. */
function meanCrossing(values: number[]): Point {
  const sum = [0, 0, 0];
  let count = 0;
  for (let corner = 0; corner < 8; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      const other = corner | (1 << axis);
      if (values[corner] < 0 === values[other] < 0) continue;
      for (let i = 0; i < 3; i++) sum[i] += CORNERS[corner][i];
      sum[axis] += values[corner] / (values[corner] - values[other]);
      count++;
    }
  }
  return sum.map((total) => total / count);
}

function findCells(shape: Shape, cellSize: number): Net {
  const net: Net = { positions: [], cells: new Map() };
  const samples = new Map<number, number>();
  const place = (index: number, axis: number): number =>
    GRID_CENTRE[axis] + (index - CELLS / 2) * cellSize;
  const keyOf = (i: number, j: number, k: number): number => i + CELLS * (j + CELLS * k);

  function sample(i: number, j: number, k: number): number {
    const key = keyOf(i, j, k);
    let value = samples.get(key);
    if (value === undefined)
      samples.set(key, (value = shape(place(i, 0), place(j, 1), place(k, 2))));
    return value;
  }

  function addCell(i: number, j: number, k: number): void {
    const values = CORNERS.map((corner) => sample(i + corner[0], j + corner[1], k + corner[2]));
    const inside = values.reduce((bits, value, corner) => bits | (Number(value < 0) << corner), 0);
    if (inside === 0 || inside === 0xff) return;
    const [u, v, w] = meanCrossing(values);
    net.cells.set(keyOf(i, j, k), { vertex: net.cells.size, inside });
    net.positions.push(place(i + u, 0), place(j + v, 1), place(k + w, 2));
  }

  function search(i: number, j: number, k: number, size: number): void {
    if (size === 1) return addCell(i, j, k);
    const half = size / 2;
    const reach = half * Math.sqrt(3) * cellSize * DISTANCE_SLACK;
    if (Math.abs(sample(i + half, j + half, k + half)) > reach) return;
    for (const [u, v, w] of CORNERS) search(i + u * half, j + v * half, k + w * half, half);
  }

  search(0, 0, 0, CELLS);
  return net;
}

/** A quad for each grid edge that the surface crosses, joining the four cells around it. */
function joinCells({ cells }: Net): Uint32Array {
  const indices: number[] = [];
  for (const [key, { vertex, inside }] of cells) {
    for (let axis = 0; axis < 3; axis++) {
      if ((inside & 1) === ((inside >> (1 << axis)) & 1)) continue;
      const u = STRIDES[(axis + 1) % 3];
      const v = STRIDES[(axis + 2) % 3];
      const [b, c, d] = [u, u + v, v].map((back) => cells.get(key - back)?.vertex);
      if (b === undefined || c === undefined || d === undefined)
        throw new Error('a shape overstates its distance, so its mesh would have a hole');
      if (inside & 1) indices.push(vertex, b, c, vertex, c, d);
      else indices.push(vertex, c, b, vertex, d, c);
    }
  }
  return Uint32Array.from(indices);
}

export interface MeshOptions {
  cellSize: number;
  triangles: number;
  /** About how long edges may be near a point. Without it, flat places get long edges. */
  edgeLength?: (point: Point) => number;
}

/** Pins one vertex in each ball of the wanted size, so that reducing leaves an even mesh. */
function pinVertices(positions: Float32Array, edgeLength: (point: Point) => number): Uint8Array {
  const bucketSize = 0.04;
  const buckets = new Map<number, Point[]>();
  const keyOf = (point: Point): number =>
    point.reduce((key, value) => key * CELLS + Math.floor(value / bucketSize), 0);
  return Uint8Array.from({ length: positions.length / 3 }, (_, vertex) => {
    const point = [positions[vertex * 3], positions[vertex * 3 + 1], positions[vertex * 3 + 2]];
    const [x, y, z] = point;
    const gap = Math.min(edgeLength(point), bucketSize) * 0.9;
    const isNear = (pin: Point): boolean =>
      (pin[0] - x) ** 2 + (pin[1] - y) ** 2 + (pin[2] - z) ** 2 < gap * gap;
    if (buckets.get(keyOf(point))?.some(isNear)) return 0;
    // A pin is listed in every bucket around it, so that a vertex need look in only its own.
    for (let i = 0; i < 27; i++) {
      const steps = [i % 3, Math.floor(i / 3) % 3, Math.floor(i / 9)];
      const key = keyOf(point.map((value, axis) => value + (steps[axis] - 1) * bucketSize));
      buckets.get(key)?.push(point);
      if (!buckets.has(key)) buckets.set(key, [point]);
    }
    return 1;
  });
}

/** MeshoptSimplifier must be ready. */
export function meshShape(shape: Shape, { cellSize, triangles, edgeLength }: MeshOptions): Surface {
  const net = findCells(shape, cellSize);
  const positions = Float32Array.from(net.positions);
  const [indices] = MeshoptSimplifier.simplifyWithAttributes(
    joinCells(net),
    positions,
    3,
    new Float32Array(),
    0,
    [],
    edgeLength ? pinVertices(positions, edgeLength) : null,
    triangles * 3,
    1,
    ['RegularizeLight'],
  );
  const used = [...new Set(indices)];
  const places = new Map(used.map((vertex, index) => [vertex, index]));
  const points = used.map((vertex) =>
    settle(shape, net.positions.slice(vertex * 3, vertex * 3 + 3)),
  );
  return {
    points,
    normals: points.map((point) => normalAt(shape, point)),
    indices: Array.from(indices, (vertex) => places.get(vertex) ?? 0),
  };
}
