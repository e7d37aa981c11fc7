// Meshes a field from scratch, by marching tetrahedra, whose surface is always closed and never pinched.
// It starts each skin, and is the reference that tests hold the particles to.
import { mat4, vec3, type Mat4 } from 'wgpu-matrix';
import type { Body } from '../body/body.ts';
import { levelOf, type Field } from '../body/field.ts';
import { Particles } from './particles.ts';
import { VERTEX_WORDS } from './skin-mesh.ts';

/** A cell is this share of the thinnest part's radius, so that no part slips between the samples. */
const CELL_SHARE = 0.95;
const LEAST_CELLS = 14;
const MOST_CELLS = 110;
const OUTSIDE = levelOf(0);
/** A cell's six tetrahedra, all right-handed. A corner's bits are its x, y and z. */
const TETRAHEDRA = [
  [0, 1, 3, 7],
  [0, 3, 2, 7],
  [0, 2, 6, 7],
  [0, 6, 4, 7],
  [0, 4, 5, 7],
  [0, 5, 1, 7],
];
/** The orders of a tetrahedron's corners that keep it right-handed. */
const EVEN_ORDERS = '0123 0231 0312 1032 1203 1320 2013 2130 2301 3021 3102 3210'
  .split(' ')
  .map((order) => Array.from(order, Number));

/** By the bits of the corners that are inside: the cut's own corners, each between two of those, anticlockwise. */
const CUTS = Array.from({ length: 16 }, (_, inside): number[][] => {
  for (const [a, b, c, d] of EVEN_ORDERS) {
    const around = [b, c, d].map((other) => [a, other]);
    if (inside === 1 << a) return around;
    if (inside === 15 - (1 << a)) return around.reverse();
    if (inside === (1 << a) + (1 << b)) return [around[1], around[2], [b, d], [b, c]];
  }
  return [];
});

interface Box {
  low: number[];
  high: number[];
}

interface Grid {
  origin: number[];
  cell: number;
  size: number[];
  levels: Float32Array;
  owners: Uint8Array;
}

function joinBoxes(boxes: readonly Box[]): Box {
  return {
    low: [0, 1, 2].map((axis) => Math.min(...boxes.map(({ low }) => low[axis]))),
    high: [0, 1, 2].map((axis) => Math.max(...boxes.map(({ high }) => high[axis]))),
  };
}

/** For each part, a box that holds all the skin that it can own. */
function boundParts({ primitives, groups }: Body, bones: readonly Mat4[]): Box[] {
  return primitives.map(({ frame, length, radius, taper, hardness }, part) => {
    const matrix = mat4.multiply(bones[part], frame);
    const swell = Math.sqrt(1.2 + Math.log(groups[part].length) / hardness);
    const ends = [0, length].map((along): Box => {
      const middle = [...vec3.transformMat4([along, 0, 0], matrix)];
      const reach = (axis: number): number =>
        swell *
        (radius + taper * along) *
        Math.hypot(matrix[axis], matrix[axis + 4], matrix[axis + 8]);
      return {
        low: middle.map((value, axis) => value - reach(axis)),
        high: middle.map((value, axis) => value + reach(axis)),
      };
    });
    return joinBoxes(ends);
  });
}

export function boundSkin(body: Body, bones: readonly Mat4[]): Box {
  return joinBoxes(boundParts(body, bones));
}

/** Each sample is the field as the nearest part has it. The outermost stay outside, which closes the mesh. */
function sampleGrid(field: Field, bones: readonly Mat4[]): Grid {
  const boxes = boundParts(field.body, bones);
  const { low, high } = joinBoxes(boxes);
  const longest = Math.max(...high.map((value, axis) => value - low[axis]));
  const thinnest = Math.min(...field.body.primitives.map((primitive) => primitive.thinnest));
  const cell = Math.max(
    Math.min(CELL_SHARE * thinnest, longest / LEAST_CELLS),
    longest / MOST_CELLS,
  );
  const origin = low.map((value) => value - cell);
  const size = high.map((value, axis) => Math.ceil((value - origin[axis]) / cell) + 2);
  const levels = new Float32Array(size[0] * size[1] * size[2]).fill(OUTSIDE);
  const owners = new Uint8Array(levels.length);
  const nearest = new Float32Array(levels.length).fill(Infinity);
  const forEachIn = (
    box: Box,
    visit: (at: number, x: number, y: number, z: number) => void,
  ): void => {
    const first = box.low.map((value, axis) =>
      Math.max(1, Math.ceil((value - origin[axis]) / cell)),
    );
    const last = box.high.map((value, axis) => Math.floor((value - origin[axis]) / cell));
    for (let k = first[2]; k <= last[2]; k++)
      for (let j = first[1]; j <= last[1]; j++)
        for (let i = first[0], at = (k * size[1] + j) * size[0] + i; i <= last[0]; i++, at++)
          visit(at, origin[0] + i * cell, origin[1] + j * cell, origin[2] + k * cell);
  };
  boxes.forEach((box, part) =>
    forEachIn(box, (at, x, y, z) => {
      const distance = field.distanceTo(part, x, y, z);
      if (distance >= nearest[at]) return;
      nearest[at] = distance;
      owners[at] = part;
    }),
  );
  forEachIn({ low, high }, (at, x, y, z) => {
    if (nearest[at] < Infinity) levels[at] = levelOf(field.sample(x, y, z, owners[at]));
  });
  return { origin, cell, size, levels, owners };
}

/** The field must be in the pose of `bones`. The particles have only places and owners, and are not quite on the surface. */
export function meshOnGrid(field: Field, bones: readonly Mat4[]): Particles {
  const { origin, cell, size, levels, owners } = sampleGrid(field, bones);
  const strides = [1, size[0], size[0] * size[1]];
  const offsets = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) =>
    strides.reduce((sum, stride, axis) => sum + ((corner >> axis) & 1) * stride, 0),
  );
  /** The two samples that each vertex is between, and by those its number. */
  const crossings: number[] = [];
  const numbers = new Map<number, number>();
  const vertexBetween = (first: number, a: number, b: number): number => {
    const key = (first + offsets[a & b]) * 8 + (a ^ b);
    let number = numbers.get(key);
    if (number === undefined)
      numbers.set(key, (number = crossings.push(first + offsets[a], first + offsets[b]) / 2 - 1));
    return number;
  };

  const indices: number[] = [];
  for (let first = 0; first + offsets[7] < levels.length; first++) {
    let inside = 0;
    for (let corner = 0; corner < 8; corner++)
      if (levels[first + offsets[corner]] > 0) inside |= 1 << corner;
    if (inside === 0 || inside === 255) continue;
    for (const corners of TETRAHEDRA) {
      const bits = corners.reduce((sum, corner, i) => sum | (((inside >> corner) & 1) << i), 0);
      const cut = CUTS[bits].map(([a, b]) => vertexBetween(first, corners[a], corners[b]));
      for (let i = 2; i < cut.length; i++) indices.push(cut[0], cut[i - 1], cut[i]);
    }
  }

  const particles = new Particles(Math.max(numbers.size, Math.ceil(indices.length / 6)) + 1);
  particles.count = numbers.size;
  for (let i = 0; i < particles.count; i++) {
    const [a, b] = [crossings[2 * i], crossings[2 * i + 1]];
    const share = levels[a] / (levels[a] - levels[b]);
    particles.owners[i] = owners[levels[a] > 0 ? a : b];
    for (let axis = 0; axis < 3; axis++) {
      const from = Math.floor(a / strides[axis]) % size[axis];
      const to = Math.floor(b / strides[axis]) % size[axis];
      particles.vertices[i * VERTEX_WORDS + axis] =
        origin[axis] + (from + (to - from) * share) * cell;
    }
  }
  particles.edges.connect(indices);
  return particles;
}
