// Fits pose-to-pose bones to a clip, and improves the fit by turns with the two corrections.
import type { Surface } from '../../solids/surface.ts';
import type { OnProgress } from '../../voxels/import/conversion.ts';
import type { BoneKind, Motion } from '../bake.ts';
import { measureError } from '../error.ts';
import type { Partition } from '../parts/partition.ts';
import { applyBones, playFrames, setFromDual, type Rig } from '../play.ts';
import { correctRest } from './correct-rest.ts';
import { correctWeights, type Move } from './correct-weights.ts';
import { weighByDistance } from './first-weights.ts';
import { fitAffine } from './fit-affine.ts';
import { fitDual } from './fit-dual.ts';
import { fitInRounds, type Job } from './rounds.ts';

export interface FitOptions {
  kind: BoneKind;
  correctsWeights: boolean;
  correctsRest: boolean;
}

export const DEFAULT_FITTING: FitOptions = {
  kind: 'affine',
  correctsWeights: true,
  correctsRest: true,
};

/** Affine bones keep as near to `start` as the poses allow. */
export function fitStep(
  rig: Rig,
  from: Float32Array,
  to: Float32Array,
  start?: Float32Array,
): Float32Array {
  return rig.kind === 'dual' ? fitDual(rig, from, to) : fitAffine(rig, from, to, start);
}

/** Each step starts from the frame before as it will be played, so it makes up for the errors so far. */
export function fitSteps(rig: Rig, poses: readonly Float32Array[]): Motion {
  const [rest] = poses;
  let played = rest;
  const steps = poses.slice(1).map((pose) => {
    const step = fitStep(rig, played, pose);
    played = applyBones(rig, step, played);
    return step;
  });
  return { ...rig, rest, steps };
}

/** Three rows of four for each bone. Over one frame, dual quaternions blend nearly as these do. */
function toMatrices({ kind, boneCount }: Motion, step: Float32Array): Float32Array {
  if (kind === 'affine') return step;
  const matrices = new Float32Array(boneCount * 12);
  for (let bone = 0; bone < boneCount; bone++) setFromDual(matrices, step, bone * 8, bone * 12);
  return matrices;
}

/** Each step from the true pose before it, which keeps the weight correction linear. */
export function listMoves(motion: Motion, poses: readonly Float32Array[]): Move[] {
  return motion.steps.map((step, frame) => ({
    bones: toMatrices(motion, step),
    from: poses[frame],
    to: poses[frame + 1],
  }));
}

/** The correction improves single steps and not playback, so the round that plays best is the one kept. */
function fitWithWeights(
  kind: BoneKind,
  { surface, poses, influences, rounds, onProgress }: Job,
): Motion {
  const errorOf = (motion: Motion): number => measureError(poses, playFrames(motion)).rms;
  let motion = fitSteps({ ...influences, kind }, poses);
  let best = { motion, error: errorOf(motion) };
  for (let round = 1; round <= rounds; round++) {
    onProgress(round / (rounds + 1));
    motion = fitSteps(
      { ...correctWeights(motion, surface, listMoves(motion, poses)), kind },
      poses,
    );
    const error = errorOf(motion);
    if (error < best.error) best = { motion, error };
  }
  return best.motion;
}

export function fitMotion(
  surface: Surface,
  poses: readonly Float32Array[],
  parts: Partition,
  { kind, correctsWeights, correctsRest }: FitOptions,
  onProgress?: OnProgress,
): Motion {
  const motion = correctsWeights
    ? fitInRounds(surface, poses, parts, (job) => fitWithWeights(kind, job), onProgress)
    : fitSteps({ ...weighByDistance(surface, parts), kind }, poses);
  return correctsRest ? { ...motion, rest: correctRest(motion, poses) } : motion;
}
