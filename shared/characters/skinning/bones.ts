// One character's posed bones, as skinning needs them: each a move from bind space, split into a
// rotation, which can be blended without shrinking, and whatever stretch is left.
import { mat4, quat, vec3, type Mat4, type Quat } from 'wgpu-matrix';
import { setRotationOf } from '../../animation/skeleton.ts';
import type { CharacterModel } from '../model/model.ts';
import type { Sample } from './spline-curve.ts';

/** A rotation, then the stretch's three rows, each followed by one coordinate of the translation. */
export const BONE_FLOATS = 16;
/** A joint is followed past half a turn only while it moves less than a right angle at a time. */
const CONTINUOUS_DOT = 0.7;
/** At about 300° it unwinds, since no blend of its two bones could show a whole turn. */
const FULLY_WOUND_W = -0.85;

/** How far a spline is from its bind pose. */
export interface Flex {
  /** The unit normal of the plane of the bend. */
  axis: Float32Array;
  /** In radians, and never negative. */
  bend: number;
  twist: number;
}

const move = mat4.create();
const stretch = mat4.create();
const relative = quat.create();
const twist = quat.create();

function setRelative(out: Quat, from: Quat, to: Quat): Quat {
  return quat.multiply(quat.conjugate(from, out), to, out);
}

function scalesEvenly(matrix: Mat4): boolean {
  let unevenness = 0;
  for (let column = 0; column < 3; column++)
    for (let row = 0; row < 3; row++)
      unevenness += Math.abs(matrix[column * 4 + row] - (row === column ? matrix[0] : 0));
  return unevenness <= Math.abs(matrix[0]) * 1e-4;
}

export class Bones {
  readonly data: Float32Array<ArrayBuffer>;
  readonly rotations: Quat[];
  /** Whether any bone scales unevenly. */
  isStretched = false;
  private readonly inverseBinds: Mat4[];
  /** Each joint's last rotation from the bone before it. */
  private readonly windings: Quat[];

  constructor(
    private readonly model: Pick<CharacterModel, 'skeleton' | 'inverseBinds' | 'splines'>,
  ) {
    const { skeleton, inverseBinds } = model;
    this.data = new Float32Array(skeleton.length * BONE_FLOATS);
    this.rotations = skeleton.map((_, i) =>
      this.data.subarray(i * BONE_FLOATS, i * BONE_FLOATS + 4),
    );
    this.inverseBinds = skeleton.map((_, i) => inverseBinds.subarray(i * 16, i * 16 + 16));
    this.windings = skeleton.map(() => quat.identity());
  }

  /** `joints` are from `placeJoints`. */
  update(joints: readonly Mat4[]): void {
    const { data, rotations } = this;
    this.isStretched = false;
    for (let joint = 0; joint < joints.length; joint++) {
      mat4.multiply(joints[joint], this.inverseBinds[joint], move);
      const rotation = setRotationOf(rotations[joint], move);
      mat4.multiply(mat4.fromQuat(quat.conjugate(rotation, relative), stretch), move, stretch);
      this.isStretched ||= !scalesEvenly(stretch);
      for (let row = 0, at = joint * BONE_FLOATS + 4; row < 3; row++, at += 4) {
        data[at] = stretch[row];
        data[at + 1] = stretch[4 + row];
        data[at + 2] = stretch[8 + row];
        data[at + 3] = move[12 + row];
      }
    }
    for (const { bones } of this.model.splines)
      for (let i = 1; i < bones.length; i++) this.keepWinding(bones[i - 1], bones[i]);
  }

  /** Measures from the spline's first bone to its last. */
  measure(out: Flex, spline: number, samples: readonly Sample[]): Flex {
    const { bones } = this.model.splines[spline];
    const first = this.rotations[bones[0]];
    const { tangent } = samples[samples.length - 1];
    setRelative(relative, first, this.rotations[bones[bones.length - 1]]);
    const halfTwist = Math.atan2(vec3.dot(relative, tangent), relative[3]);
    const swing = quat.multiply(
      relative,
      quat.fromAxisAngle(tangent, -2 * halfTwist, twist),
      relative,
    );
    out.twist = Math.abs(2 * halfTwist);
    out.bend = 2 * Math.atan2(vec3.length(swing), swing[3]);
    // A straight joint has no plane, and needs none: any will do.
    if (out.bend < 1e-4) vec3.normalize(vec3.set(0.36, 0.48, 0.8, out.axis), out.axis);
    else vec3.normalize(vec3.transformQuat(swing, first, out.axis), out.axis);
    return out;
  }

  /** A rotation has two quaternions. Which of them is blended decides which way round the skin winds. */
  private keepWinding(before: number, joint: number): void {
    const rotation = this.rotations[joint];
    setRelative(relative, this.rotations[before], rotation);
    const likeness = quat.dot(relative, this.windings[joint]);
    let sign = Math.sign(likeness);
    if (Math.abs(likeness) < CONTINUOUS_DOT || relative[3] * sign < FULLY_WOUND_W)
      sign = relative[3] < 0 ? -1 : 1;
    quat.scale(rotation, sign, rotation);
    quat.scale(relative, sign, this.windings[joint]);
  }
}
