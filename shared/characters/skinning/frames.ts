// The matrices that vertices blend: one for each bone, or one for each sample of each spline. Each takes
// bind space to the pose, and is three rows of four. shaders/characters/frames.wesl does the same.
import { mat4, quat, vec3 } from 'wgpu-matrix';
import type { Spline } from '../model/model.ts';
import type { Binding } from './binding.ts';
import { BONE_FLOATS, type Bones } from './bones.ts';
import type { Sample } from './spline-curve.ts';

export const FRAME_FLOATS = 12;
/** Folded flat, a joint's tangents cancel. This much of the blended rotation's tangent then decides. */
const FOLD_GUARD = 0.02;

const rotation = quat.create();
const arc = quat.create();
const origin = vec3.create();
const tangent = vec3.create();
const point = vec3.create();
const stretch = mat4.create();
const frame = mat4.create();

/** Adds a share of a bone's stretch to `stretch`. */
function addStretch({ data }: Bones, joint: number, share: number): void {
  for (let row = 0, at = joint * BONE_FLOATS + 4; row < 3; row++, at += 4)
    for (let column = 0; column < 3; column++)
      stretch[column * 4 + row] += data[at + column] * share;
}

/** Adds a homogeneous point, moved by a bone, to `origin`. */
function addAnchor(
  { data, rotations }: Bones,
  joint: number,
  [x, y, z, w]: readonly number[],
): void {
  for (let row = 0, at = joint * BONE_FLOATS + 4; row < 3; row++, at += 4) {
    point[row] = data[at] * x + data[at + 1] * y + data[at + 2] * z;
    origin[row] += data[at + 3] * w;
  }
  vec3.add(origin, vec3.transformQuat(point, rotations[joint], point), origin);
}

function clear(): void {
  for (const sum of [rotation, origin, tangent, stretch]) sum.fill(0);
}

/** Writes `rotation` after `stretch`, shifted so that `from` lands on `origin`. */
function writeFrame(out: Float32Array, index: number, from: Float32Array): void {
  mat4.multiply(mat4.fromQuat(rotation, frame), stretch, frame);
  vec3.subtract(origin, vec3.transformMat4Upper3x3(from, frame, point), point);
  for (let row = 0, at = index * FRAME_FLOATS; row < 3; row++, at += 4) {
    for (let column = 0; column < 3; column++) out[at + column] = frame[column * 4 + row];
    out[at + 3] = point[row];
  }
}

/** Blends the bones' rotations, then turns the result by the shortest arc onto the posed curve's tangent. */
function poseSample(bones: Bones, joints: readonly number[], sample: Sample): void {
  clear();
  sample.terms.forEach((term, i) => {
    const own = bones.rotations[joints[i]];
    quat.add(rotation, quat.scale(own, term.turn, arc), rotation);
    vec3.add(tangent, vec3.transformQuat(term.tangent, own, point), tangent);
    addAnchor(bones, joints[i], term.anchor);
    addStretch(bones, joints[i], term.anchor[3]);
  });
  const turned = vec3.transformQuat(sample.tangent, quat.normalize(rotation, rotation), point);
  vec3.normalize(vec3.addScaled(tangent, turned, FOLD_GUARD, tangent), tangent);
  vec3.cross(turned, tangent, arc);
  arc[3] = 1 + vec3.dot(turned, tangent);
  quat.multiply(quat.normalize(arc, arc), rotation, rotation);
}

export function createSplineFrames(
  bones: Bones,
  splines: readonly Spline[],
  binding: Binding,
): Float32Array {
  const out = new Float32Array(binding.sampleCount * FRAME_FLOATS);
  binding.samples.forEach((samples, spline) =>
    samples.forEach((sample, i) => {
      poseSample(bones, splines[spline].bones, sample);
      writeFrame(out, binding.firstSample[spline] + i, sample.origin);
    }),
  );
  return out;
}

const ZERO = vec3.create();
const ZERO_POINT = [0, 0, 0, 1];

export function createBoneFrames(bones: Bones): Float32Array {
  const out = new Float32Array(bones.rotations.length * FRAME_FLOATS);
  bones.rotations.forEach((own, joint) => {
    clear();
    quat.copy(own, rotation);
    addStretch(bones, joint, 1);
    addAnchor(bones, joint, ZERO_POINT);
    writeFrame(out, joint, ZERO);
  });
  return out;
}

const dual = quat.create();

/**
 * One vertex's matrix by dual quaternion blending (Ladislav Kavan, Steven Collins, Jiří Žára and Carol
 * O'Sullivan, "Geometric Skinning with Approximate Dual Quaternion Blending"). Stretch is blended first.
 */
export function setDualFrame(
  out: Float32Array,
  bones: Bones,
  joints: Uint16Array,
  weights: Float32Array,
): void {
  clear();
  dual.fill(0);
  joints.forEach((joint, i) => {
    const own = bones.rotations[joint];
    const signed = quat.dot(own, bones.rotations[joints[0]]) < 0 ? -weights[i] : weights[i];
    const at = joint * BONE_FLOATS;
    quat.set(bones.data[at + 7], bones.data[at + 11], bones.data[at + 15], 0, arc);
    quat.add(dual, quat.scale(quat.multiply(arc, own, arc), signed, arc), dual);
    quat.add(rotation, quat.scale(own, signed, arc), rotation);
    addStretch(bones, joint, weights[i]);
  });
  vec3.copy(quat.multiply(dual, quat.inverse(rotation, arc), arc), origin);
  quat.normalize(rotation, rotation);
  writeFrame(out, 0, ZERO);
}
