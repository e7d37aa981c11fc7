// Deforms a mesh on the CPU. It is the reference for shaders/characters/deform.wesl, and serves
// exports and the editor's picking.
import { mat4, vec3 } from 'wgpu-matrix';
import { WEIGHTS_PER_VERTEX, vertexCountOf, type CharacterModel } from '../model/model.ts';
import { Styler } from '../styles/styler.ts';
import type { Style } from '../styles/style.ts';
import type { Binding } from './binding.ts';
import type { Bones } from './bones.ts';
import { FRAME_FLOATS, createBoneFrames, createSplineFrames, setDualFrame } from './frames.ts';

export const SKINNINGS = ['linear', 'dual', 'spline'] as const;
export type Skinning = (typeof SKINNINGS)[number];

export interface Deformation {
  model: Pick<CharacterModel, 'mesh' | 'splines'>;
  binding: Binding;
  bones: Bones;
  skinning: Skinning;
  /** By spline. Only spline skinning has styles. */
  styles: readonly (Style | undefined)[];
}

export interface DeformedMesh {
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  /** For each styled vertex, its angle in radians about the spline from the inside of the bend. */
  angles: Float32Array;
}

const frame = new Float32Array(FRAME_FLOATS);
const matrix = mat4.identity();
const forNormals = mat4.identity();
const position = vec3.create();
const normal = vec3.create();

function blendFrames(
  frames: Float32Array,
  slots: Uint16Array,
  weights: Float32Array,
  first: number,
): void {
  frame.fill(0);
  for (let slot = first; slot < first + WEIGHTS_PER_VERTEX; slot++) {
    const weight = weights[slot];
    if (weight === 0) continue;
    for (let i = 0, at = slots[slot] * FRAME_FLOATS; i < FRAME_FLOATS; i++)
      frame[i] += frames[at + i] * weight;
  }
}

/** Normals take the cofactors, which keep them upright on stretched skin and exist even where it has collapsed. */
function unpackFrame(): void {
  for (let row = 0; row < 3; row++) {
    const next = ((row + 1) % 3) * 4;
    const last = ((row + 2) % 3) * 4;
    matrix[12 + row] = frame[row * 4 + 3];
    for (let column = 0; column < 3; column++) {
      const right = (column + 1) % 3;
      const left = (column + 2) % 3;
      matrix[column * 4 + row] = frame[row * 4 + column];
      forNormals[column * 4 + row] =
        frame[next + right] * frame[last + left] - frame[next + left] * frame[last + right];
    }
  }
}

/** Returns a function that leaves a vertex's matrix in `frame`. */
function createBlender({ model, binding, bones, skinning }: Deformation): (first: number) => void {
  const { joints, weights } = model.mesh;
  if (skinning === 'dual') {
    return (first) => {
      const end = first + WEIGHTS_PER_VERTEX;
      setDualFrame(frame, bones, joints.subarray(first, end), weights.subarray(first, end));
    };
  }
  if (skinning === 'linear') {
    const frames = createBoneFrames(bones);
    return (first) => blendFrames(frames, joints, weights, first);
  }
  const frames = createSplineFrames(bones, model.splines, binding);
  return (first) => blendFrames(frames, binding.slots, binding.weights, first);
}

export function deformMesh(deformation: Deformation): DeformedMesh {
  const {
    model: { mesh },
    binding,
    bones,
    skinning,
    styles,
  } = deformation;
  const count = vertexCountOf(mesh);
  const out = {
    positions: new Float32Array(count * 3),
    normals: new Float32Array(count * 3),
    angles: new Float32Array(count),
  };
  const blend = createBlender(deformation);
  const styler = skinning === 'spline' ? new Styler(binding, bones, styles) : undefined;
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += 3) {
    blend(vertex * WEIGHTS_PER_VERTEX);
    unpackFrame();
    vec3.set(mesh.positions[at], mesh.positions[at + 1], mesh.positions[at + 2], position);
    vec3.set(mesh.normals[at], mesh.normals[at + 1], mesh.normals[at + 2], normal);
    out.angles[vertex] = styler?.apply(vertex, matrix, position, normal) ?? 0;
    vec3.transformMat4(position, matrix, position);
    vec3.transformMat4Upper3x3(normal, forNormals, normal);
    out.positions.set(position, at);
    out.normals.set(vec3.divScalar(normal, vec3.length(normal) || 1, normal), at);
  }
  return out;
}

/** The volume inside the triangles. Holes count as closed by cones to the first vertex. */
export function measureVolume(positions: Float32Array, indices: Uint32Array): number {
  const corners = [vec3.create(), vec3.create(), vec3.create()];
  let sixfold = 0;
  for (let at = 0; at < indices.length; at += 3) {
    for (let corner = 0; corner < 3; corner++)
      for (let axis = 0; axis < 3; axis++)
        corners[corner][axis] = positions[indices[at + corner] * 3 + axis] - positions[axis];
    sixfold += vec3.dot(corners[0], vec3.cross(corners[1], corners[2], normal));
  }
  return sixfold / 6;
}
