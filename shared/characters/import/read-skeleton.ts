// Gathers the nodes that move a character's parts into one skeleton.
import { mat4d } from 'wgpu-matrix';
import type { Joint } from '../../animation/skeleton.ts';
import { InputError, checkCount } from '../../errors.ts';
import { MAX_JOINTS } from '../model/limits.ts';
import type { ReadAccessor } from '../../gltf/accessors.ts';
import { matrixOf, transformOf, type NodeTree } from '../../gltf/node-tree.ts';
import type { Gltf } from '../../gltf/schema.ts';
import { createNamer } from './names.ts';
import type { Part } from '../../gltf/parts.ts';
import { findAnimatedNodes } from './read-clips.ts';
import type { Geometry } from './read-part.ts';

/** A glTF skin, or one of a single joint that stands for a rigid attachment. */
export interface Skin {
  geometries: Geometry[];
  /** In the order that the vertices number them. Each matrix leads from the mesh's space to the node's. */
  bindings: { node: number; inverseBind: Float64Array; isWeighted: boolean }[];
}

export interface NodeSkeleton {
  skeleton: Joint[];
  jointByNode: Map<number, number>;
}

function readSkin({ skins }: Gltf, index: number, read: ReadAccessor): Skin {
  const { joints, inverseBindMatrices } = skins[index];
  const matrices =
    inverseBindMatrices === undefined ? undefined : read(inverseBindMatrices, 'inverse binds', 16);
  if (matrices && matrices.count < joints.length)
    throw new InputError(
      `skins.${index}: it has ${matrices.count} inverse bind matrices for ${joints.length} joints`,
    );
  const bindings = joints.map((node, i) => ({
    node,
    inverseBind: matrices
      ? mat4d.clone(matrices.values.subarray(i * 16, i * 16 + 16))
      : mat4d.identity(),
    isWeighted: false,
  }));
  return { geometries: [], bindings };
}

/** Binds to the nearest node above that can move, so that props do not use up joints. */
function attachRigidly(gltf: Gltf, { parents }: NodeTree, moving: Set<number>, node: number): Skin {
  const inverseBind = mat4d.identity();
  for (; !moving.has(node); node = parents[node]) {
    const transform = transformOf(gltf.nodes[node]);
    // What is hidden by a scale of zero needs a joint of its own to hide it.
    if (transform.scale.includes(0)) break;
    mat4d.multiply(matrixOf(transform), inverseBind, inverseBind);
  }
  return { geometries: [], bindings: [{ node, inverseBind, isWeighted: false }] };
}

export function readSkins(
  gltf: Gltf,
  tree: NodeTree,
  parts: readonly Part[],
  geometries: readonly Geometry[],
  read: ReadAccessor,
): Skin[] {
  const moving = new Set([
    ...findAnimatedNodes(gltf),
    ...gltf.skins.flatMap(({ joints }) => joints),
  ]);
  const skins = new Map<string, Skin>();
  parts.forEach(({ node, skin: index }, part) => {
    const key = index === undefined ? `node ${node}` : `skin ${index}`;
    const skin =
      skins.get(key) ??
      (index === undefined ? attachRigidly(gltf, tree, moving, node) : readSkin(gltf, index, read));
    skins.set(key, skin);
    skin.geometries.push(geometries[part]);
    const { joints, weights } = geometries[part].mesh;
    joints.forEach((joint, at) => (skin.bindings[joint].isWeighted ||= weights[at] > 0));
  });
  return [...skins.values()].filter(({ bindings }) =>
    bindings.some(({ isWeighted }) => isWeighted),
  );
}

function withAncestors({ parents }: NodeTree, bindings: Skin['bindings']): Set<number> {
  const nodes = new Set<number>();
  for (let { node } of bindings)
    for (; node >= 0 && !nodes.has(node); node = parents[node]) nodes.add(node);
  return nodes;
}

export function readSkeleton(
  gltf: Gltf,
  tree: NodeTree,
  skins: readonly Skin[],
  warnings: Set<string>,
): NodeSkeleton {
  const bindings = skins.flatMap((skin) => skin.bindings);
  let nodes = withAncestors(tree, bindings);
  if (nodes.size > MAX_JOINTS) {
    // An animator's rig is mostly controls.
    nodes = withAncestors(
      tree,
      bindings.filter(({ isWeighted }) => isWeighted),
    );
    checkCount(nodes.size, MAX_JOINTS, 'joints');
    warnings.add(`joints that move no vertex are left out, to keep within ${MAX_JOINTS}`);
  }
  const ordered = tree.all.filter((node) => nodes.has(node));
  const jointByNode = new Map(ordered.map((node, joint) => [node, joint]));
  const nameJoint = createNamer();
  const skeleton = ordered.map((node) => ({
    name: nameJoint(gltf.nodes[node].name.trim() || `node ${node}`),
    parent: jointByNode.get(tree.parents[node]) ?? -1,
    ...transformOf(gltf.nodes[node]),
  }));
  return { skeleton, jointByNode };
}
