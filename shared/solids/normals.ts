// Normals of a mesh whose vertices move, after Grit Thürmer and Charles Wüthrich, "Computing Vertex Normals
// from Polygonal Facets". Weighting by angle makes them independent of how a face is cut into triangles.
import { vec3, type Vec3 } from 'wgpu-matrix';
import { angleBetween, gapBetween, type Surface } from './surface.ts';

const [first, second, facing] = [vec3.create(), vec3.create(), vec3.create()];

/** Of unit length, or zero for a triangle with no area. */
export function normalOf({ positions, indices }: Surface, triangle: number, out?: Vec3): Vec3 {
  const at = triangle * 3;
  for (let i = 0; i < 3; i++) {
    first[i] = positions[indices[at + 1] * 3 + i] - positions[indices[at] * 3 + i];
    second[i] = positions[indices[at + 2] * 3 + i] - positions[indices[at] * 3 + i];
  }
  // `vec3.normalize` takes the cross product of short edges for zero.
  const normal = vec3.cross(first, second, out);
  return vec3.divScalar(normal, vec3.length(normal) || 1, normal);
}

/** Three for each vertex. */
export function computeNormals(surface: Surface): Float32Array {
  const { positions, indices } = surface;
  const normals = new Float32Array(positions.length);
  const add = (vertex: number, angle: number): void => {
    for (let i = 0; i < 3; i++) normals[vertex * 3 + i] += angle * facing[i];
  };
  for (let at = 0; at < indices.length; at += 3) {
    normalOf(surface, at / 3, facing);
    const ab = gapBetween(positions, indices[at], indices[at + 1]);
    const bc = gapBetween(positions, indices[at + 1], indices[at + 2]);
    const ca = gapBetween(positions, indices[at + 2], indices[at]);
    add(indices[at], angleBetween(ab, ca, bc));
    add(indices[at + 1], angleBetween(ab, bc, ca));
    add(indices[at + 2], angleBetween(bc, ca, ab));
  }
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.hypot(normals[at], normals[at + 1], normals[at + 2]);
    if (length === 0) normals[at + 1] = 1;
    else for (let i = 0; i < 3; i++) normals[at + i] /= length;
  }
  return normals;
}
