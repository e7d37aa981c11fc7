// Plays a bake on the CPU. Each frame's bones act on the frame before, so seeking starts from a checkpoint.
import { lerp, wrap } from '../maths/scalar.ts';
import { BONES_PER_POINT, type Bake, type BoneKind, type Influences, type Motion } from './bake.ts';

export const CHECKPOINT_FRAMES = 16;

export type Rig = Influences & { kind: BoneKind };

const pair = new Float64Array(8);

/** Sets three rows of four from a dual quaternion, which need not be of unit length. */
export function setFromDual(
  out: Float32Array | Float64Array,
  dual: ArrayLike<number>,
  from = 0,
  to = 0,
): void {
  const x = dual[from];
  const y = dual[from + 1];
  const z = dual[from + 2];
  const w = dual[from + 3];
  const dx = dual[from + 4];
  const dy = dual[from + 5];
  const dz = dual[from + 6];
  const dw = dual[from + 7];
  const twice = 2 / (x * x + y * y + z * z + w * w);
  out[to] = 1 - twice * (y * y + z * z);
  out[to + 1] = twice * (x * y - z * w);
  out[to + 2] = twice * (x * z + y * w);
  out[to + 3] = twice * (w * dx - dw * x + y * dz - z * dy);
  out[to + 4] = twice * (x * y + z * w);
  out[to + 5] = 1 - twice * (x * x + z * z);
  out[to + 6] = twice * (y * z - x * w);
  out[to + 7] = twice * (w * dy - dw * y + z * dx - x * dz);
  out[to + 8] = twice * (x * z - y * w);
  out[to + 9] = twice * (y * z + x * w);
  out[to + 10] = 1 - twice * (x * x + y * y);
  out[to + 11] = twice * (w * dz - dw * z + x * dy - y * dx);
}

function blendDuals(
  out: Float64Array,
  { bones, weights }: Rig,
  step: Float32Array,
  first: number,
): void {
  const lead = bones[first] * 8;
  for (let i = 0; i < 8; i++) pair[i] = 0;
  for (let slot = first; slot < first + BONES_PER_POINT; slot++) {
    const at = bones[slot] * 8;
    let agreement = 0;
    for (let i = 0; i < 4; i++) agreement += step[at + i] * step[lead + i];
    const weight = agreement < 0 ? -weights[slot] : weights[slot];
    for (let i = 0; i < 8; i++) pair[i] += weight * step[at + i];
  }
  setFromDual(out, pair);
}

/** Sets three rows of four to the blend of the bones that a point follows. */
export function blendBones(out: Float64Array, rig: Rig, step: Float32Array, point: number): void {
  const first = point * BONES_PER_POINT;
  if (rig.kind === 'dual') return blendDuals(out, rig, step, first);
  const { bones, weights } = rig;
  const a = bones[first] * 12;
  const b = bones[first + 1] * 12;
  const c = bones[first + 2] * 12;
  const d = bones[first + 3] * 12;
  const ofA = weights[first];
  const ofB = weights[first + 1];
  const ofC = weights[first + 2];
  const ofD = weights[first + 3];
  for (let i = 0; i < 12; i++)
    out[i] = ofA * step[a + i] + ofB * step[b + i] + ofC * step[c + i] + ofD * step[d + i];
}

const blended = new Float64Array(12);

/** The points of a pose, moved by one set of bones. */
export function applyBones(rig: Rig, step: Float32Array, pose: Float32Array): Float32Array {
  const moved = new Float32Array(pose.length);
  for (let at = 0, point = 0; at < pose.length; at += 3, point++) {
    blendBones(blended, rig, step, point);
    const x = pose[at];
    const y = pose[at + 1];
    const z = pose[at + 2];
    moved[at] = blended[0] * x + blended[1] * y + blended[2] * z + blended[3];
    moved[at + 1] = blended[4] * x + blended[5] * y + blended[6] * z + blended[7];
    moved[at + 2] = blended[8] * x + blended[9] * y + blended[10] * z + blended[11];
  }
  return moved;
}

/** Every frame in turn. */
export function* playFrames(motion: Motion): Generator<Float32Array> {
  let pose = motion.rest;
  yield pose;
  for (const step of motion.steps) yield (pose = applyBones(motion, step, pose));
}

export interface Survey {
  /** Every CHECKPOINT_FRAMES-th frame, from the first. */
  checkpoints: Float32Array[];
  /** The corners of a box that holds every frame. */
  low: number[];
  high: number[];
}

const surveys = new WeakMap<Motion, Survey>();

/** It plays the whole clip the first time, unless a worker's result is given. */
export function surveyOf(motion: Motion, known = surveys.get(motion)): Survey {
  const survey = known ?? {
    checkpoints: [],
    low: [Infinity, Infinity, Infinity],
    high: [-Infinity, -Infinity, -Infinity],
  };
  surveys.set(motion, survey);
  if (known) return known;
  const { checkpoints, low, high } = survey;
  let frame = 0;
  for (const pose of playFrames(motion)) {
    if (frame++ % CHECKPOINT_FRAMES === 0) checkpoints.push(pose);
    for (let axis = 0; axis < 3; axis++) {
      for (let at = axis; at < pose.length; at += 3) {
        low[axis] = Math.min(low[axis], pose[at]);
        high[axis] = Math.max(high[axis], pose[at]);
      }
    }
  }
  return survey;
}

/** The points in a whole frame. */
export function seekFrame(motion: Motion, frame: number): Float32Array {
  const checkpoint = Math.floor(frame / CHECKPOINT_FRAMES);
  return motion.steps
    .slice(checkpoint * CHECKPOINT_FRAMES, frame)
    .reduce(
      (pose, step) => applyBones(motion, step, pose),
      surveyOf(motion).checkpoints[checkpoint],
    );
}

/** How many frames a loop has. The last leads back to the first. */
export function loopFramesOf({ motion, isClosed }: Bake): number {
  return motion.steps.length + (isClosed ? 0 : 1);
}

/** The frame, with its fraction, that a loop has reached. */
export function frameAt(bake: Bake, seconds: number): number {
  const frames = loopFramesOf(bake);
  return wrap(seconds * bake.framesPerSecond, frames) % frames;
}

/** Whether a frame leads back to the first, and not on by a step. */
export function endsLoop(bake: Bake, wholeFrame: number): boolean {
  return wholeFrame + 1 >= loopFramesOf(bake);
}

/** The points at a frame that may have a fraction. */
export function poseAt(bake: Bake, frame: number): Float32Array {
  const { motion } = bake;
  const whole = Math.floor(frame);
  const pose = seekFrame(motion, whole);
  if (frame === whole) return pose;
  const next = endsLoop(bake, whole) ? motion.rest : applyBones(motion, motion.steps[whole], pose);
  return pose.map((value, at) => lerp(value, next[at], frame - whole));
}

/** A motion of one frame. */
export function holdStill(pose: Float32Array): Motion {
  const slots = (pose.length / 3) * BONES_PER_POINT;
  const influences = {
    boneCount: 1,
    bones: new Uint8Array(slots),
    weights: new Float32Array(slots),
  };
  return { kind: 'affine', ...influences, rest: pose, steps: [] };
}
