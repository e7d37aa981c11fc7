// How a glTF document's nodes hang together, and where each rests.
import { MathUtils, type mat4 as Matrix, type vec3, type vec4 } from '@gltf-transform/core';
import { mat4d, quatd } from 'wgpu-matrix';
import type { Transform } from '../animation/skeleton.ts';
import { InputError } from '../errors.ts';
import type { Gltf, GltfNode } from './schema.ts';

export interface NodeTree {
  /** For each node, its parent or -1. */
  parents: Int32Array;
  /** Every node, depth first. */
  all: number[];
  /** The nodes of the default scene, depth first. */
  shown: number[];
}

function walk({ nodes }: Gltf, roots: readonly number[]): number[] {
  const visited = new Set<number>();
  const waiting = roots.toReversed();
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    if (visited.has(node)) continue;
    visited.add(node);
    for (const child of nodes[node].children.toReversed()) waiting.push(child);
  }
  return [...visited];
}

export function readNodeTree(gltf: Gltf): NodeTree {
  const parents = new Int32Array(gltf.nodes.length).fill(-1);
  gltf.nodes.forEach(({ children }, node) => {
    for (const child of children) {
      if (parents[child] >= 0 && parents[child] !== node)
        throw new InputError(`nodes.${child}: it has two parents, or is in a cycle`);
      parents[child] = node;
    }
  });
  const all = walk(
    gltf,
    [...parents.keys()].filter((node) => parents[node] < 0),
  );
  if (all.length < parents.length)
    throw new InputError('its nodes form a cycle: one of them is its own ancestor');
  const scene = gltf.scenes.at(gltf.scene ?? 0);
  return { parents, all, shown: scene ? walk(gltf, scene.nodes) : all };
}

export function transformOf(node: GltfNode): Transform<number[], number[]> {
  const [translation, rotation, scale] = [node.translation, node.rotation, node.scale].map((v) => [
    ...v,
  ]);
  if (node.matrix)
    MathUtils.decompose(
      node.matrix as Matrix,
      translation as vec3,
      rotation as vec4,
      scale as vec3,
    );
  // A matrix that scales to nothing has no rotation to find.
  const length = quatd.length(rotation);
  const isUsable = length > 0 && length < Infinity;
  return {
    translation,
    rotation: isUsable ? rotation.map((v) => v / length) : [0, 0, 0, 1],
    scale,
  };
}

export function matrixOf({
  translation,
  rotation,
  scale,
}: Transform<number[], number[]>): Float64Array {
  const matrix = mat4d.scale(mat4d.fromQuat(rotation), scale);
  return mat4d.setTranslation(matrix, translation, matrix);
}
