// One figure's skeleton, on its way from clips to bones: first a pose, then joints placed around the
// feet along the world's axes, where they can be turned further.
import { mat4, vec3, type Mat4, type Quat, type Vec3 } from 'wgpu-matrix';
import {
  createJointMatrices,
  createPose,
  isBelow,
  placeJoints,
  resetPose,
  type Pose,
} from '../../animation/skeleton.ts';
import { RADIANS_PER_DEGREE } from '../../maths/angles.ts';
import { createVector } from '../../maths/vector.ts';
import type { Figure } from '../../view/scene.ts';
import { Bones } from '../skinning/bones.ts';
import type { Body } from './body.ts';

const root = mat4.create();
const turn = mat4.create();
const pivot = vec3.create();
const turnedPivot = vec3.create();

export class Puppet {
  readonly figure: Figure;
  readonly pose: Pose;
  readonly joints: Mat4[];
  /** For each joint that has been turned: itself and all that hang from it. */
  private readonly branches = new Map<number, Mat4[]>();

  constructor(readonly body: Body) {
    const { model, styles } = body;
    this.pose = createPose(model.skeleton);
    this.joints = createJointMatrices(model.skeleton);
    this.figure = {
      body,
      bones: new Bones(model),
      position: createVector(),
      skinning: 'spline',
      styles,
      colours: [],
    };
  }

  rest(): void {
    resetPose(this.pose, this.body.model.skeleton);
  }

  /** From scene space to facing a compass heading, tipped up by `pitch` and right by `bank` about a point at `pitchHeight`. The matrix is reused. */
  rootMatrix(heading: number, pitch = 0, pitchHeight = 0, bank = 0): Mat4 {
    mat4.rotationY((180 - heading) * RADIANS_PER_DEGREE, root);
    mat4.translate(root, vec3.set(0, pitchHeight, 0, pivot), root);
    mat4.rotateX(root, -pitch * RADIANS_PER_DEGREE, root);
    if (bank !== 0) mat4.rotateZ(root, bank * RADIANS_PER_DEGREE, root);
    mat4.translate(root, vec3.negate(pivot, pivot), root);
    return mat4.multiply(root, this.body.model.placement, root);
  }

  place(heading: number, pitch?: number, pitchHeight?: number, bank?: number): void {
    placeJoints(
      this.joints,
      this.body.model.skeleton,
      this.pose,
      this.rootMatrix(heading, pitch, pitchHeight, bank),
    );
  }

  positionOf(out: Vec3, joint: number): Vec3 {
    return mat4.getTranslation(this.joints[joint], out);
  }

  /** Turns a placed joint, and all that hang from it, about its own pivot. */
  turn(joint: number, rotation: Quat): void {
    const { skeleton } = this.body.model;
    const branch =
      this.branches.get(joint) ?? this.joints.filter((_, other) => isBelow(skeleton, other, joint));
    this.branches.set(joint, branch);
    mat4.fromQuat(rotation, turn);
    vec3.transformMat4(this.positionOf(pivot, joint), turn, turnedPivot);
    mat4.setTranslation(turn, vec3.subtract(pivot, turnedPivot, pivot), turn);
    for (const matrix of branch) mat4.multiply(turn, matrix, matrix);
  }

  raise(metres: number): void {
    for (const matrix of this.joints) matrix[13] += metres;
  }

  finish(): Figure {
    this.figure.bones.update(this.joints);
    return this.figure;
  }
}
