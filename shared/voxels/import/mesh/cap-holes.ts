// Closes the pieces of a mesh that are nearly closed, as scans are, with a fan of triangles over each hole.
import { weldByPosition } from '../../../maths/points.ts';
import { DisjointSets } from '../../../maths/disjoint-sets.ts';
import { areaBetween, type GridMesh } from './mesh.ts';

/** A piece whose holes come to more than this share of its area is meant to be open. */
const MAX_HOLE_SHARE = 0.05;

type Edge = readonly [number, number];

/** The edges that have an odd number of triangles. They always form loops, however those are wound. */
function findOpenEdges(corners: Uint32Array, vertexCount: number): Edge[] {
  const keys = new Float64Array(corners.length).map((_, at) => {
    const next = corners[at % 3 === 2 ? at - 2 : at + 1];
    return Math.min(corners[at], next) * vertexCount + Math.max(corners[at], next);
  });
  keys.sort();
  const edges: Edge[] = [];
  for (let at = 0; at < keys.length; at++) {
    const from = Math.floor(keys[at] / vertexCount);
    const to = keys[at] % vertexCount;
    if (keys[at] === keys[at + 1]) at++;
    else if (from !== to) edges.push([from, to]);
  }
  return edges;
}

function groupIntoRims(edges: readonly Edge[], vertexCount: number): Edge[][] {
  const joined = new DisjointSets(vertexCount);
  for (const [from, to] of edges) joined.join(from, to);
  const rims = new Map<number, Edge[]>();
  for (const edge of edges) {
    const rim = rims.get(joined.find(edge[0]));
    if (rim) rim.push(edge);
    else rims.set(joined.find(edge[0]), [edge]);
  }
  return [...rims.values()];
}

/** The same positions, and after them the middle of each rim. */
function addMiddles(positions: Float32Array, rims: readonly Edge[][]): Float32Array {
  const all = new Float32Array(positions.length + rims.length * 3);
  all.set(positions);
  rims.forEach((rim, i) => {
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (const [from, to] of rim) sum += positions[from * 3 + axis] + positions[to * 3 + axis];
      all[positions.length + i * 3 + axis] = sum / (2 * rim.length);
    }
  });
  return all;
}

/** `areas` are those of its triangles. A cap takes its colour from the triangles around it. */
export function capHoles(mesh: GridMesh, areas: Float32Array): { mesh: GridMesh; holes: number } {
  const places = weldByPosition(mesh);
  const corners = mesh.indices.map((vertex) => places[vertex]);
  const rims = groupIntoRims(findOpenEdges(corners, places.length), places.length);
  if (rims.length === 0) return { mesh, holes: 0 };

  const pieces = new DisjointSets(places.length);
  const triangleAt = new Uint32Array(places.length);
  corners.forEach((vertex, at) => {
    pieces.join(vertex, corners[at - (at % 3)]);
    triangleAt[vertex] = Math.floor(at / 3);
  });
  const positions = addMiddles(mesh.positions, rims);
  const spareAreas = new Float64Array(places.length);
  areas.forEach((area, i) => (spareAreas[pieces.find(corners[i * 3])] += area * MAX_HOLE_SHARE));
  const holeAreas = rims.map((rim, i) =>
    rim.reduce(
      (sum, [from, to]) => sum + areaBetween(positions, from * 3, to * 3, (places.length + i) * 3),
      0,
    ),
  );
  rims.forEach(([[vertex]], i) => (spareAreas[pieces.find(vertex)] -= holeAreas[i]));

  const caps: number[] = [];
  let holes = 0;
  rims.forEach((rim, i) => {
    if (spareAreas[pieces.find(rim[0][0])] <= 0) return;
    for (const [from, to] of rim) caps.push(from, to, places.length + i);
    // A slit that is smaller than a voxel would never have shown.
    if (holeAreas[i] >= 1) holes++;
  });
  const indices = new Uint32Array(corners.length + caps.length);
  indices.set(mesh.indices);
  indices.set(caps, corners.length);
  const { paint } = mesh;
  const paintWithCaps: GridMesh['paint'] =
    paint &&
    ((triangle, second, third) =>
      triangle < areas.length
        ? paint(triangle, second, third)
        : paint(triangleAt[indices[triangle * 3]], 1 / 3, 1 / 3));
  return { mesh: { positions, indices, paint: paintWithCaps }, holes };
}
