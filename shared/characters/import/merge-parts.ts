// Joins the parts into one mesh, with its triangles grouped by material.
import { vec3d } from 'wgpu-matrix';
import { InputError, checkCount } from '../../errors.ts';
import { MAX_TRIANGLES, MAX_VERTICES } from '../model/limits.ts';
import { vertexCountOf, type Level, type SkinnedMesh } from '../model/model.ts';
import type { Geometry } from './read-part.ts';
import { weldByPosition } from '../../maths/points.ts';
import { MESH_FIELDS, createMesh } from './vertices.ts';

/** Gives a smooth normal to each vertex that has none, from all the faces that meet in its place. */
function fillNormals(mesh: SkinnedMesh, indices: Uint32Array): void {
  const { positions, normals } = mesh;
  const isMissing = (at: number): boolean => !(normals[at] || normals[at + 1] || normals[at + 2]);
  if (!normals.some((_, at) => at % 3 === 0 && isMissing(at))) return;

  const places = weldByPosition(mesh);
  const sums = new Float64Array(normals.length);
  const [first, second, face] = [vec3d.create(), vec3d.create(), vec3d.create()];
  for (let at = 0; at < indices.length; at += 3) {
    for (let i = 0; i < 3; i++) {
      first[i] = positions[indices[at + 1] * 3 + i] - positions[indices[at] * 3 + i];
      second[i] = positions[indices[at + 2] * 3 + i] - positions[indices[at] * 3 + i];
    }
    vec3d.cross(first, second, face);
    for (let corner = at; corner < at + 3; corner++)
      for (let i = 0; i < 3; i++) sums[places[indices[corner]] * 3 + i] += face[i];
  }
  places.forEach((place, vertex) => {
    if (!isMissing(vertex * 3)) return;
    const sum = sums.subarray(place * 3, place * 3 + 3);
    const length = vec3d.length(sum);
    normals.set(length > 0 ? vec3d.divScalar(sum, length, face) : [0, 1, 0], vertex * 3);
  });
}

/** `materials` has each part's index among the character's materials. */
export function mergeParts(
  parts: readonly Geometry[],
  materials: readonly number[],
): { mesh: SkinnedMesh; finest: Level } {
  const counts = new Array<number>(Math.max(...materials) + 1).fill(0);
  parts.forEach(({ indices }, part) => (counts[materials[part]] += indices.length));
  const vertexCount = parts.reduce((sum, { mesh }) => sum + vertexCountOf(mesh), 0);
  let indexCount = 0;
  const ends = counts.map((count) => (indexCount += count) - count);
  // A compressed mesh can hold more than its accessors declared.
  checkCount(vertexCount, MAX_VERTICES, 'vertices');
  checkCount(indexCount / 3, MAX_TRIANGLES, 'triangles');
  if (indexCount === 0) throw new InputError('it has no triangles');

  const mesh = createMesh(vertexCount);
  const indices = new Uint32Array(indexCount);
  let first = 0;
  parts.forEach((part, i) => {
    for (const field of MESH_FIELDS)
      mesh[field].set(part.mesh[field], (first * mesh[field].length) / vertexCount);
    for (const index of part.indices) indices[ends[materials[i]]++] = first + index;
    first += vertexCountOf(part.mesh);
  });
  fillNormals(mesh, indices);
  return { mesh, finest: { indices, counts } };
}
