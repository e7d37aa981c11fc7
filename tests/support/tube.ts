// A round limb along y, of bones one unit long, and ways to pose and measure it.
import { mat4, quat, vec3 } from 'wgpu-matrix';
import { createJointMatrices, createPose, placeJoints } from '../../shared/animation/skeleton.ts';
import type { CharacterModel } from '../../shared/characters/model/model.ts';
import { createBinding } from '../../shared/characters/skinning/binding.ts';
import { Bones } from '../../shared/characters/skinning/bones.ts';
import { deformMesh, type Skinning } from '../../shared/characters/skinning/deform.ts';
import { deriveSplines } from '../../shared/characters/skinning/derive-splines.ts';
import type { Style } from '../../shared/characters/styles/style.ts';
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';
import { clamp, ramp } from '../../shared/maths/scalar.ts';

export const RADIUS = 0.2;
export const SIDES = 24;

/** Weights pass from one bone to the next within `blend` of each pivot. */
export function createTube({ bones = 2, blend = 0.25, ringsPerBone = 32, name = 'bone', sides = SIDES } = {}): CharacterModel {
  const rings = bones * ringsPerBone + 1;
  const count = rings * sides;
  const mesh = {
    positions: new Float32Array(count * 3),
    normals: new Float32Array(count * 3),
    uvs: new Float32Array(count * 2),
    colours: new Uint8Array(count * 4).map((_, i) => (i % 4 < 3 ? 200 : 0)),
    joints: new Uint16Array(count * 4),
    weights: new Float32Array(count * 4),
  };
  const indices: number[] = [];
  for (let vertex = 0; vertex < count; vertex++) {
    const y = Math.floor(vertex / sides) / ringsPerBone;
    const angle = ((vertex % sides) / sides) * 2 * Math.PI;
    const pivot = clamp(Math.round(y), 1, bones - 1);
    const share = ramp(y, pivot - blend, pivot + blend);
    mesh.positions.set([RADIUS * Math.sin(angle), y, RADIUS * Math.cos(angle)], vertex * 3);
    mesh.normals.set([Math.sin(angle), 0, Math.cos(angle)], vertex * 3);
    mesh.joints.set([pivot - 1, pivot], vertex * 4);
    mesh.weights.set([1 - share, share], vertex * 4);
    const next = vertex - (vertex % sides) + ((vertex + 1) % sides);
    if (y < bones) indices.push(vertex, next, next + sides, vertex, next + sides, vertex + sides);
  }
  for (let side = 1, top = count - sides; side < sides - 1; side++)
    indices.push(0, side + 1, side, top, top + side, top + side + 1);

  const skeleton = Array.from({ length: bones }, (_, i) => ({
    name: `${name}${i}`,
    parent: i - 1,
    translation: [0, Math.min(i, 1), 0],
    rotation: [0, 0, 0, 1],
    scale: [1, 1, 1],
  }));
  const inverseBinds = Float32Array.from(skeleton.flatMap((_, i) => [...mat4.translation([0, -i, 0])]));
  return {
    name: 'tube',
    skeleton,
    inverseBinds,
    placement: mat4.identity(),
    mesh,
    levels: [{ indices: Uint32Array.from(indices), counts: [indices.length] }],
    materials: [{ colour: [1, 1, 1, 1], wrap: ['repeat', 'repeat'], cutoff: 0, isTwoSided: false }],
    textures: [],
    splines: deriveSplines({ skeleton, inverseBinds, mesh }),
    clips: [],
  };
}

export interface Flexing {
  /** In degrees: toward +x, and about the bone. */
  bend?: number;
  twist?: number;
  scale?: number[];
  joints?: number[];
}

export function flex(model: CharacterModel, { bend = 0, twist = 0, scale, joints = [1] }: Flexing, bones = new Bones(model)) {
  const pose = createPose(model.skeleton);
  for (const joint of joints) {
    const { rotation } = pose[joint];
    quat.rotateY(quat.rotateZ(rotation, -bend * RADIANS_PER_DEGREE), twist * RADIANS_PER_DEGREE, rotation);
    if (scale) pose[joint].scale.set(scale);
  }
  bones.update(placeJoints(createJointMatrices(model.skeleton), model.skeleton, pose));
  return bones;
}

export function deform(
  model: CharacterModel,
  flexing: Flexing & { skinning?: Skinning; style?: Style; stiffness?: number; bones?: Bones } = {},
) {
  const { skinning = 'spline', style, stiffness = 4 } = flexing;
  return deformMesh({
    model,
    binding: createBinding(model.mesh, model.splines, model.splines.map(() => stiffness)),
    bones: flex(model, flexing, flexing.bones),
    skinning,
    styles: model.splines.map(() => style),
  });
}

export function pointsOf(values: Float32Array) {
  return Array.from({ length: values.length / 3 }, (_, i) => values.subarray(i * 3, i * 3 + 3));
}

/** Each vertex's distance from the middle of its ring, as a share of the radius. */
export function girths(positions: Float32Array) {
  const points = pointsOf(positions);
  return points.map((point, i) => {
    const ring = points.slice(i - (i % SIDES), i - (i % SIDES) + SIDES);
    const middle = ring.reduce((sum, other) => vec3.addScaled(sum, other, 1 / SIDES), vec3.create());
    return vec3.distance(point, middle) / RADIUS;
  });
}

export function gaps(a: Float32Array, b: Float32Array) {
  const others = pointsOf(b);
  return pointsOf(a).map((point, i) => vec3.distance(point, others[i]));
}

export function greatestGap(a: Float32Array, b: Float32Array) {
  return gaps(a, b).reduce((most, gap) => Math.max(most, gap));
}
