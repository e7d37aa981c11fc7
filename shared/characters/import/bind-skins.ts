// Brings every skin into one bind space, in which each joint has one inverse bind.
//
// Moving a skin's vertices by any matrix, and its inverse binds by the inverse, changes no pose. Each
// skin is moved so that one of its joints lands where the scene, or an earlier skin, has that joint.
import { mat4d, vec3d } from 'wgpu-matrix';
import type { Joint } from '../../animation/skeleton.ts';
import { InputError, checkCount } from '../../errors.ts';
import { MAX_JOINTS } from '../model/limits.ts';
import { WEIGHTS_PER_VERTEX } from '../model/model.ts';
import { matrixOf } from '../../gltf/node-tree.ts';
import { createNamer } from './names.ts';
import type { Geometry } from './read-part.ts';
import type { NodeSkeleton, Skin } from './read-skeleton.ts';
import { squareUp } from './square-up.ts';
import { transformMesh } from './vertices.ts';

/** Binds that differ by less than this share of the skeleton's size are the same. */
const TOLERANCE = 5e-5;

/** For the joints placed so far, the matrix from the joint's space to bind space. */
type Binds = Map<number, Float64Array>;

type Binding = Skin['bindings'][number] & { joint: number };

function isInvertible(matrix: Float64Array): boolean {
  return mat4d.determinant(matrix) !== 0 && mat4d.inverse(matrix).every(Number.isFinite);
}

/** A joint that no skin places sits on its parent as it does at rest. */
function bindOf(skeleton: Joint[], binds: Binds, joint: number): Float64Array {
  if (joint < 0) return mat4d.identity();
  const known = binds.get(joint);
  if (known) return known;
  const { parent, scale } = skeleton[joint];
  const local = matrixOf({ ...skeleton[joint], scale: scale.map((factor) => factor || 1) });
  return mat4d.multiply(bindOf(skeleton, binds, parent), local);
}

function areAlike(a: Float64Array, b: Float64Array, size: number): boolean {
  const difference = mat4d.multiply(a, mat4d.inverse(b));
  const identity = mat4d.identity();
  return difference.every(
    (v, i) => Math.abs(v - identity[i]) <= TOLERANCE * (i < 12 ? 1 : size || 1),
  );
}

function moveGeometry({ mesh, indices }: Geometry, matrix: Float64Array, joints: number[]): void {
  transformMesh(mesh, matrix);
  // Slots with no weight repeat the heaviest joint, which is first.
  mesh.joints.forEach((joint, at) => {
    mesh.joints[at] =
      mesh.weights[at] > 0 ? joints[joint] : mesh.joints[at - (at % WEIGHTS_PER_VERTEX)];
  });
  if (mat4d.determinant(matrix) < 0)
    for (let at = 0; at < indices.length; at += 3)
      [indices[at + 1], indices[at + 2]] = [indices[at + 2], indices[at + 1]];
}

/** Where skins disagree about a joint, the later one gets a child of it that has its own bind. */
function addTwin(skeleton: Joint[], parent: number): number {
  checkCount(skeleton.length + 1, MAX_JOINTS, 'or more joints');
  const nameJoint = createNamer();
  for (const { name } of skeleton) nameJoint(name);
  const name = nameJoint(`${skeleton[parent].name} rebound`);
  return (
    skeleton.push({
      name,
      parent,
      translation: [0, 0, 0],
      rotation: [0, 0, 0, 1],
      scale: [1, 1, 1],
    }) - 1
  );
}

function sizeOf(binds: Iterable<Float64Array>): number {
  return [...binds].reduce((most, bind) => Math.max(most, vec3d.length(bind.subarray(12))), 0);
}

/** The first skin goes where the scene rests its topmost joint. */
function placeFirstSkin(skeleton: Joint[], weighted: readonly Binding[]): Float64Array {
  const restOf = (joint: number): Float64Array => bindOf(skeleton, new Map(), joint);
  const rests = weighted.map(({ joint }) => restOf(joint));
  const choices = weighted.map(({ inverseBind }, i) => mat4d.multiply(rests[i], inverseBind));
  const size = sizeOf(rests);
  if (choices.every((choice) => areAlike(choice, choices[0], size))) return choices[0];
  const frames = [mat4d.identity()];
  for (let above = skeleton[weighted[0].joint].parent; above >= 0; above = skeleton[above].parent)
    frames.push(restOf(above));
  return squareUp(choices[0], mat4d.getTranslation(rests[0]), frames);
}

function placeSkin(skeleton: Joint[], binds: Binds, bindings: readonly Binding[]): Float64Array {
  const weighted = bindings
    .filter(({ isWeighted }) => isWeighted)
    .sort((a, b) => a.joint - b.joint);
  const broken = weighted.find(({ inverseBind }) => !isInvertible(inverseBind));
  if (broken)
    throw new InputError(
      `the inverse bind matrix of the joint "${skeleton[broken.joint].name}" is flat or is not finite numbers`,
    );
  if (binds.size === 0) return placeFirstSkin(skeleton, weighted);
  const anchor = weighted.find(({ joint }) => binds.has(joint)) ?? weighted[0];
  return mat4d.multiply(bindOf(skeleton, binds, anchor.joint), anchor.inverseBind);
}

function bindSkin({ skeleton, jointByNode }: NodeSkeleton, binds: Binds, skin: Skin): void {
  const bindings = skin.bindings.map((binding) => ({
    ...binding,
    joint: jointByNode.get(binding.node) ?? -1,
  }));
  const toBindSpace = placeSkin(skeleton, binds, bindings);
  const size = sizeOf(binds.values());
  const joints = bindings.map(({ joint, inverseBind, isWeighted }) => {
    // Exporters write anything for a joint with no weights, most often the identity.
    const isDoubtful = !isInvertible(inverseBind) || mat4d.equals(inverseBind, mat4d.identity());
    if (!isWeighted && (joint < 0 || isDoubtful || binds.has(joint))) return joint;
    const bind = mat4d.multiply(toBindSpace, mat4d.inverse(inverseBind));
    if (binds.has(joint)) {
      const isTwin = (other: number): boolean =>
        other >= jointByNode.size && skeleton[other].parent === joint;
      const same = [...binds].find(
        ([other, known]) => (other === joint || isTwin(other)) && areAlike(known, bind, size),
      );
      if (same) return same[0];
      joint = addTwin(skeleton, joint);
    }
    binds.set(joint, bind);
    return joint;
  });
  for (const geometry of skin.geometries) moveGeometry(geometry, toBindSpace, joints);
}

/** Moves the skins' vertices and renumbers their joints, may add joints, and returns the inverse binds. */
export function bindSkins(nodeSkeleton: NodeSkeleton, skins: readonly Skin[]): Float32Array {
  const binds: Binds = new Map();
  const reachOf = ({ bindings }: Skin): number =>
    bindings.filter(({ isWeighted }) => isWeighted).length;
  for (const skin of skins.toSorted((a, b) => reachOf(b) - reachOf(a)))
    bindSkin(nodeSkeleton, binds, skin);

  const { skeleton } = nodeSkeleton;
  const inverseBinds = new Float32Array(skeleton.length * 16);
  skeleton.forEach((_, joint) =>
    inverseBinds.set(mat4d.inverse(bindOf(skeleton, binds, joint)), joint * 16),
  );
  return inverseBinds;
}
