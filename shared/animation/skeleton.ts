// A tree of joints, and a pose of it.
import { mat4, quat, vec3, type Mat4, type Quat, type Vec3 } from 'wgpu-matrix';

/** A joint's place in its parent's space, as in glTF: scale first, then rotate, then translate. */
export interface Transform<Triple = Vec3, Rotation = Quat> {
  translation: Triple;
  rotation: Rotation;
  scale: Triple;
}

/** The transform is the rest pose, which a joint keeps wherever a clip does not move it. */
export interface Joint extends Transform<number[], number[]> {
  /** Unique within the skeleton. */
  name: string;
  /** The index of an earlier joint, or -1. */
  parent: number;
}

export type Skeleton = readonly Joint[];

/** One transform for each joint. */
export type Pose = Transform[];

export function createPose(skeleton: Skeleton): Pose {
  return skeleton.map(({ translation, rotation, scale }) => ({
    translation: vec3.clone(translation),
    rotation: quat.clone(rotation),
    scale: vec3.clone(scale),
  }));
}

export function resetPose(out: Pose, skeleton: Skeleton): Pose {
  for (let joint = 0; joint < out.length; joint++) {
    vec3.copy(skeleton[joint].translation, out[joint].translation);
    quat.copy(skeleton[joint].rotation, out[joint].rotation);
    vec3.copy(skeleton[joint].scale, out[joint].scale);
  }
  return out;
}

export function blendPoses(pose: Pose, toward: Pose, amount: number): void {
  pose.forEach(({ translation, rotation, scale }, joint) => {
    vec3.lerp(translation, toward[joint].translation, amount, translation);
    quat.slerp(rotation, toward[joint].rotation, amount, rotation);
    vec3.lerp(scale, toward[joint].scale, amount, scale);
  });
}

function setTransformMatrix(out: Mat4, { translation, rotation, scale }: Transform): Mat4 {
  mat4.scale(mat4.fromQuat(rotation, out), scale, out);
  return mat4.setTranslation(out, translation, out);
}

export function createJointMatrices(skeleton: Skeleton): Mat4[] {
  return skeleton.map(() => mat4.identity());
}

const IDENTITY = mat4.identity();

/** Sets each joint's matrix, from its own space to the space that `root` leads to. */
export function placeJoints(out: Mat4[], skeleton: Skeleton, pose: Pose, root = IDENTITY): Mat4[] {
  for (let joint = 0; joint < skeleton.length; joint++) {
    const { parent } = skeleton[joint];
    setTransformMatrix(out[joint], pose[joint]);
    mat4.multiply(parent < 0 ? root : out[parent], out[joint], out[joint]);
  }
  return out;
}

const unscaled = mat4.identity();
const axis = vec3.create();

/** The rotation in a matrix that may also scale. Mirroring counts as a scale of -1 on every axis. */
export function setRotationOf(out: Quat, matrix: Mat4): Quat {
  const sign = mat4.determinant(matrix) < 0 ? -1 : 1;
  for (let column = 0; column < 3; column++) {
    vec3.scale(vec3.normalize(mat4.getAxis(matrix, column, axis), axis), sign, axis);
    mat4.setAxis(unscaled, axis, column, unscaled);
  }
  return quat.normalize(quat.fromMat(unscaled, out), out);
}

/** Whether `joint` is `ancestor` or hangs from it. */
export function isBelow(skeleton: Skeleton, joint: number, ancestor: number): boolean {
  while (joint > ancestor) joint = skeleton[joint].parent;
  return joint === ancestor;
}

/** The `inverseBinds` of a model whose joints are at `binds`. */
export function invertBinds(binds: readonly Mat4[]): Float32Array {
  return Float32Array.from(binds.flatMap((bind) => [...mat4.inverse(bind)]));
}
