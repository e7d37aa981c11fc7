// Operations on lists of vertices.
import { mat4d, vec3d, type Mat4Arg } from 'wgpu-matrix';
import { transformPoints } from '../../maths/points.ts';
import { WEIGHTS_PER_VERTEX, type SkinnedMesh } from '../model/model.ts';

export const MESH_FIELDS = ['positions', 'normals', 'uvs', 'colours', 'joints', 'weights'] as const;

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

/** Normals come out at unit length, or zero if they were of no use. */
export function transformMesh(
  { positions, normals }: Pick<SkinnedMesh, 'positions' | 'normals'>,
  matrix: Mat4Arg,
): void {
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

export type Weights = [joint: number, weight: number][];

/** Keeps the heaviest that a vertex has room for, and makes them sum to 1. */
export function setWeights({ joints, weights }: SkinnedMesh, vertex: number, all: Weights): void {
  const kept = all
    .filter(([, weight]) => weight > 0)
    .sort((a, b) => b[1] - a[1])
    .slice(0, WEIGHTS_PER_VERTEX);
  const total = kept.reduce((sum, [, weight]) => sum + weight, 0);
  kept.forEach(([joint, weight], slot) => {
    joints[vertex * WEIGHTS_PER_VERTEX + slot] = joint;
    weights[vertex * WEIGHTS_PER_VERTEX + slot] = weight / total;
  });
}
