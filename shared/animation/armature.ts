// A skeleton as a designer poses it, whether it is a character's, a creature's or a figure's.
import { mat4, quat, vec3, type Mat4, type Quat, type Vec3 } from 'wgpu-matrix';
import { limitJoint, type Limits } from './limits.ts';
import {
  createJointMatrices,
  createPose,
  placeJoints,
  setRotationOf,
  type Pose,
  type Skeleton,
} from './skeleton.ts';

/** Twins are mirror images to within this share of the skeleton's size. */
const TWIN_SLACK = 0.04;

export interface Armature {
  readonly skeleton: Skeleton;
  /** To the stage, where it stands at the origin and faces +z. */
  readonly root: Mat4;
  /** The joint that moves all the rest. */
  readonly mover: number;
  /** The rest are by joint. */
  readonly limits: readonly Limits[];
  /** Where its bone ends, in its own space. */
  readonly tips: readonly Vec3[];
  /** Whether it is worth offering: one that is locked, or that moves no skin, is not. */
  readonly isPosable: readonly boolean[];
}

export function placeArmature({ skeleton, root }: Armature, pose: Pose): Mat4[] {
  return placeJoints(createJointMatrices(skeleton), skeleton, pose, root);
}

export function copyPose(pose: Pose): Pose {
  return pose.map(({ translation, rotation, scale }) => ({
    translation: vec3.clone(translation),
    rotation: quat.clone(rotation),
    scale: vec3.clone(scale),
  }));
}

export function childrenOf(skeleton: Skeleton, joint: number): number[] {
  return skeleton.flatMap(({ parent }, child) => (parent === joint ? child : []));
}

/** From the stage to the space in which a joint's translation is given. */
export function intoParentOf(armature: Armature, placed: readonly Mat4[], joint: number): Mat4 {
  return mat4.inverse(placed[armature.skeleton[joint].parent] ?? armature.root);
}

function reflect([x, y, z]: Vec3): Vec3 {
  return vec3.create(-x, y, z);
}

/** For each joint, the one across the middle from it. That is itself for one on the middle, or with no twin. */
export function findTwins(armature: Armature): number[] {
  const { skeleton, tips } = armature;
  const rests = placeArmature(armature, createPose(skeleton));
  const pivots = rests.map((matrix) => mat4.getTranslation(matrix));
  const ends = rests.map((matrix, joint) => vec3.transformMat4(tips[joint], matrix));
  const slack = TWIN_SLACK * Math.max(...ends.map((end) => vec3.length(end)));
  const twins: number[] = [];
  skeleton.forEach(({ parent }, joint) => {
    const gapTo = (other: number): number =>
      vec3.distance(reflect(pivots[joint]), pivots[other]) +
      vec3.distance(reflect(ends[joint]), ends[other]);
    const nearest = childrenOf(skeleton, twins[parent] ?? -1)
      .sort((a, b) => gapTo(a) - gapTo(b) || Number(b === joint) - Number(a === joint))
      .at(0);
    twins.push(nearest !== undefined && gapTo(nearest) < 2 * slack ? nearest : joint);
  });
  return twins;
}

/** Gives each of `joints` the mirror image of what its twin does. Twins' own axes need not be mirror images. */
export function mirrorPose(armature: Armature, pose: Pose, joints: readonly number[]): Pose {
  const { skeleton, limits, mover } = armature;
  const twins = findTwins(armature);
  const rests = placeArmature(armature, createPose(skeleton));
  const mirrored = copyPose(pose);
  const within = (frame: Quat, turn: Quat): Quat =>
    quat.multiply(quat.multiply(frame, turn), quat.conjugate(frame));
  for (const joint of joints) {
    const twin = twins[joint];
    const own = quat.multiply(quat.conjugate(skeleton[twin].rotation), pose[twin].rotation);
    const [x, y, z, w] = within(setRotationOf(quat.create(), rests[twin]), own);
    const frame = quat.conjugate(setRotationOf(quat.create(), rests[joint]));
    const turn = within(frame, quat.create(x, -y, -z, w));
    quat.multiply(skeleton[joint].rotation, turn, mirrored[joint].rotation);
    limitJoint(skeleton, mirrored, joint, limits[joint]);
  }
  if (joints.includes(mover)) {
    const place = mat4.getTranslation(placeArmature(armature, pose)[mover]);
    place[0] = 2 * rests[mover][12] - place[0];
    vec3.transformMat4(place, intoParentOf(armature, rests, mover), mirrored[mover].translation);
  }
  return mirrored;
}
