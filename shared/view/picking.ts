// Finds what a ray hits, after Tomas Möller and Ben Trumbore, "Fast, Minimum Storage Ray/Triangle Intersection".
import { vec3, type Vec3 } from 'wgpu-matrix';

export interface Ray {
  from: Vec3;
  direction: Vec3;
}

export interface Hit {
  point: Vec3;
  /** The triangle's vertices, the nearest to the point first, each with its share in the point. */
  corners: { vertex: number; share: number }[];
}

const [corner, first, second, across, offset] = Array.from({ length: 5 }, () => vec3.create());

function readPoint(out: Vec3, positions: Float32Array, at: number): Vec3 {
  return vec3.set(positions[at], positions[at + 1], positions[at + 2], out);
}

export function pickTriangle(
  { from, direction }: Ray,
  positions: Float32Array,
  indices: Uint32Array | Uint16Array,
  stride = 3,
): Hit | undefined {
  let nearest = { range: Infinity, at: -1, u: 0, v: 0 };
  for (let at = 0; at < indices.length; at += 3) {
    readPoint(corner, positions, indices[at] * stride);
    vec3.subtract(readPoint(first, positions, indices[at + 1] * stride), corner, first);
    vec3.subtract(readPoint(second, positions, indices[at + 2] * stride), corner, second);
    const area = vec3.dot(first, vec3.cross(direction, second, across));
    const u = vec3.dot(vec3.subtract(from, corner, offset), across) / area;
    if (!(u >= 0 && u <= 1)) continue;
    const v = vec3.dot(direction, vec3.cross(offset, first, across)) / area;
    const range = vec3.dot(second, across) / area;
    if (v >= 0 && u + v <= 1 && range > 0 && range < nearest.range) nearest = { range, at, u, v };
  }
  const { range, at, u, v } = nearest;
  if (at < 0) return undefined;
  const corners = [1 - u - v, u, v].map((share, i) => ({ vertex: indices[at + i], share }));
  return {
    point: vec3.addScaled(from, direction, range),
    corners: corners.sort((a, b) => b.share - a.share),
  };
}
