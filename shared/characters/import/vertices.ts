// Operations on lists of vertices.
import { mat4d, vec3, vec3d, type Mat4Arg } from 'wgpu-matrix';
import { WEIGHTS_PER_VERTEX, vertexCountOf, type SkinnedMesh } from '../model/model.ts';

type Values = SkinnedMesh[keyof SkinnedMesh];

export const MESH_FIELDS = ['positions', 'normals', 'uvs', 'colours', 'joints', 'weights'] as const;
/** Points closer than this share of the mesh's size are in the same place. */
const WELD_SHARE = 1e-5;

export function createMesh(count: number): SkinnedMesh {
  return {
    positions: new Float32Array(count * 3),
    normals: new Float32Array(count * 3),
    uvs: new Float32Array(count * 2),
    colours: new Uint8Array(count * 4),
    joints: new Uint16Array(count * WEIGHTS_PER_VERTEX),
    weights: new Float32Array(count * WEIGHTS_PER_VERTEX),
  };
}

/** Fills `out` with the values of the chosen vertices. */
export function gather<Out extends Values>(
  out: Out,
  values: Values,
  chosen: ArrayLike<number>,
): Out {
  const width = out.length / chosen.length;
  for (let vertex = 0; vertex < chosen.length; vertex++)
    for (let i = 0; i < width; i++) out[vertex * width + i] = values[chosen[vertex] * width + i];
  return out;
}

export function transformPoints<Points extends Float32Array>(
  points: Points,
  matrix: Mat4Arg,
): Points {
  for (let at = 0; at < points.length; at += 3) {
    const point = points.subarray(at, at + 3);
    vec3.transformMat4(point, matrix, point);
  }
  return points;
}

/** Normals come out at unit length, or zero if they were of no use. */
export function transformMesh({ positions, normals }: SkinnedMesh, matrix: Mat4Arg): void {
  transformPoints(positions, matrix);
  const normalMatrix = mat4d.transpose(mat4d.inverse(matrix));
  const normal = vec3d.create();
  for (let at = 0; at < normals.length; at += 3) {
    vec3d.transformMat4Upper3x3(normals.subarray(at, at + 3), normalMatrix, normal);
    const length = vec3d.length(normal);
    for (let i = 0; i < 3; i++)
      normals[at + i] = length > 0 && length < Infinity ? normal[i] / length : 0;
  }
}

export interface Bounds {
  low: number[];
  high: number[];
  size: number[];
}

export function boundsOf(points: Float32Array): Bounds {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  points.forEach((value, at) => {
    low[at % 3] = Math.min(low[at % 3], value);
    high[at % 3] = Math.max(high[at % 3], value);
  });
  return { low, high, size: high.map((value, axis) => value - low[axis]) };
}

/** For each vertex, the first that is in the same place. */
export function weldByPosition(mesh: Pick<SkinnedMesh, 'positions'>): Uint32Array {
  const { positions } = mesh;
  const { low, size } = boundsOf(positions);
  const step = Math.max(...size) * WELD_SHARE;
  const cellsPerSide = 1 / WELD_SHARE + 2;
  const firsts = new Map<number, number>();
  return new Uint32Array(vertexCountOf(mesh)).map((_, vertex) => {
    let cell = 0;
    for (let axis = 0; axis < 3; axis++)
      cell = cell * cellsPerSide + Math.round((positions[vertex * 3 + axis] - low[axis]) / step);
    const first = firsts.get(cell) ?? vertex;
    firsts.set(cell, first);
    return first;
  });
}
