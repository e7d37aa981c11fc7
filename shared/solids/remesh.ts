// Makes one closed mesh, with nothing hidden, of what a sculpt of closed parts shows. After Tao Ju, Frank
// Losasso, Scott Schaefer and Joe Warren, "Dual Contouring of Hermite Data".
import { vec3, type Vec3 } from 'wgpu-matrix';
import { InputError } from '../errors.ts';
import { clamp } from '../maths/scalar.ts';
import { scanGrid, type Box, type Crossing } from './crossings.ts';
import { normalOf } from './normals.ts';
import type { Surface } from './surface.ts';
import { findTrim, measureShown, meshesOf, positionsOf, type Shown } from './trim.ts';

/** Samples of air beyond what is shown, on each side. */
const MARGIN_CELLS = 2;
const FITTING_ROUNDS = 24;
/** The four cells around an edge, by their steps along the two other axes, anticlockwise. */
const AROUND_EDGE = [
  [-1, -1],
  [0, -1],
  [0, 0],
  [-1, 0],
];

/** Samples are at the middles of its cells. */
interface Grid extends Box {
  size: number[];
  step: number;
}

/** The space between eight samples, and the planes of the surface where it crosses their edges. */
interface Cell {
  vertex: number;
  corner: number[];
  planes: { point: Vec3; normal: Vec3 }[];
}

function createGrid(sculpt: Shown, resolution: number): Grid {
  const box = measureShown(sculpt, resolution);
  if (!box) throw new InputError('nothing of it is left to be seen');
  const extents = box.high.map((value, axis) => value - box.low[axis]);
  const step = Math.max(...extents) / resolution;
  const size = extents.map((extent) => Math.ceil(extent / step) + 2 * MARGIN_CELLS);
  const low = box.low.map((value) => value - MARGIN_CELLS * step);
  return { low, high: low.map((value, axis) => value + size[axis] * step), size, step };
}

function indexOf({ size }: Grid, sample: readonly number[]): number {
  return (sample[2] * size[1] + sample[1]) * size[0] + sample[0];
}

/** In samples along an axis. */
function placeOf({ low, step }: Grid, axis: number, { depth }: Crossing): number {
  return (depth - low[axis]) / step - 0.5;
}

/** The outermost samples are left as air, so that the mesh is closed whatever the measuring missed. */
function sampleInside(sculpt: Shown, grid: Grid): Uint8Array {
  const [width, height, depth] = grid.size;
  const inside = new Uint8Array(width * height * depth);
  scanGrid(meshesOf(sculpt), grid, grid.size, 0, (crossings, line) => {
    if (line[1] % (height - 1) === 0 || line[2] % (depth - 1) === 0) return;
    const ends = findTrim(sculpt.sheets, crossings).map(
      (end) => indexOf(grid, line) + clamp(Math.ceil(placeOf(grid, 0, end)), 1, width - 1),
    );
    for (let at = 0; at < ends.length; at += 2) inside.fill(1, ends[at], ends[at + 1]);
  });
  return inside;
}

/** Moves from the middle of the crossings towards where their planes meet, which keeps edges sharp. */
function fitVertex({ corner, planes }: Cell): Vec3 {
  const [vertex, offset] = [vec3.create(), vec3.create()];
  for (const { point } of planes) vec3.addScaled(vertex, point, 1 / planes.length, vertex);
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    for (const { point, normal } of planes) {
      const gap = vec3.dot(normal, vec3.subtract(point, vertex, offset));
      vec3.addScaled(vertex, normal, gap / planes.length, vertex);
    }
  }
  return vertex.map((value, axis) => clamp(value, corner[axis], corner[axis] + 1));
}

/** `resolution` is the number of cells along the longest side. Anything thinner than one may be lost. */
export function remesh(sculpt: Shown, resolution: number): Surface {
  const grid = createGrid(sculpt, resolution);
  const inside = sampleInside(sculpt, grid);
  const meshes = meshesOf(sculpt);
  const surfaces = meshes.map((mesh) => ({
    positions: positionsOf(mesh),
    indices: mesh.triangles.filter((_, at) => at % 4 < 3),
  }));
  const cells = new Map<number, Cell>();
  const indices: number[] = [];

  const addQuad = (sample: number[], axis: number, trim: Crossing[]): void => {
    const found = trim.find(
      (end) => Math.abs(placeOf(grid, axis, end) - sample[axis] - 0.5) <= 0.5,
    );
    const plane = {
      point: vec3.clone(sample.with(axis, found ? placeOf(grid, axis, found) : sample[axis] + 0.5)),
      normal: found ? normalOf(surfaces[found.part], found.triangle) : vec3.create(),
    };
    const [a, b, c, d] = AROUND_EDGE.map(([across, up]) => {
      const corner = [...sample];
      corner[(axis + 1) % 3] += across;
      corner[(axis + 2) % 3] += up;
      const cell = cells.get(indexOf(grid, corner)) ?? { vertex: cells.size, corner, planes: [] };
      cells.set(indexOf(grid, corner), cell);
      cell.planes.push(plane);
      return cell.vertex;
    });
    if (inside[indexOf(grid, sample)]) indices.push(a, b, c, a, c, d);
    else indices.push(a, c, b, a, d, c);
  };

  for (let axis = 0; axis < 3; axis++) {
    const stride = indexOf(grid, [0, 0, 0].with(axis, 1));
    scanGrid(meshes, grid, grid.size, axis, (crossings, line) => {
      const trim = findTrim(sculpt.sheets, crossings);
      for (
        let along = 0, at = indexOf(grid, line);
        along < grid.size[axis] - 1;
        along++, at += stride
      )
        if (inside[at] !== inside[at + stride]) addQuad(line.with(axis, along), axis, trim);
    });
  }
  const positions = [...cells.values()]
    .flatMap((cell) => [...fitVertex(cell)])
    .map((samples, at) => grid.low[at % 3] + (samples + 0.5) * grid.step);
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}
