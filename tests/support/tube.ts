// Ways to pose and measure a tube.
import { quat, vec3 } from 'wgpu-matrix';
import { createJointMatrices, createPose, placeJoints } from '../../shared/animation/skeleton.ts';
import type { CharacterModel } from '../../shared/characters/model/model.ts';
import { TUBE_RADIUS } from '../../shared/characters/model/tube.ts';
import { createBinding } from '../../shared/characters/skinning/binding.ts';
import { Bones } from '../../shared/characters/skinning/bones.ts';
import { deformMesh, type Skinning } from '../../shared/characters/skinning/deform.ts';
import type { Style } from '../../shared/characters/styles/style.ts';
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';

export const SIDES = 24;

export interface Flexing {
  /** In degrees: toward +x, and about the bone. */
  bend?: number;
  twist?: number;
  scale?: number[];
  joints?: number[];
}

export function flex(
  model: CharacterModel,
  { bend = 0, twist = 0, scale, joints = [1] }: Flexing,
  bones = new Bones(model),
) {
  const pose = createPose(model.skeleton);
  for (const joint of joints) {
    const { rotation } = pose[joint];
    quat.rotateY(
      quat.rotateZ(rotation, -bend * RADIANS_PER_DEGREE),
      twist * RADIANS_PER_DEGREE,
      rotation,
    );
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
    binding: createBinding(
      model.mesh,
      model.splines,
      model.splines.map(() => stiffness),
    ),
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
    const middle = ring.reduce(
      (sum, other) => vec3.addScaled(sum, other, 1 / SIDES),
      vec3.create(),
    );
    return vec3.distance(point, middle) / TUBE_RADIUS;
  });
}

export function gaps(a: Float32Array, b: Float32Array) {
  const others = pointsOf(b);
  return pointsOf(a).map((point, i) => vec3.distance(point, others[i]));
}

export function greatestGap(a: Float32Array, b: Float32Array) {
  return gaps(a, b).reduce((most, gap) => Math.max(most, gap));
}
