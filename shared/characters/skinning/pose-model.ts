// One frame of a character as a plain mesh, in scene space.
import { playClip, type Playable } from '../../animation/play-clip.ts';
import { createJointMatrices, createPose, placeJoints } from '../../animation/skeleton.ts';
import type { CharacterModel } from '../model/model.ts';
import type { Style } from '../styles/style.ts';
import { createBinding } from './binding.ts';
import { Bones } from './bones.ts';
import { deformMesh, type DeformedMesh, type Skinning } from './deform.ts';

/** The clip is played up to the frame, as the game would, to learn which way each joint has wound. */
const LEAD_UP_STEPS = 120;

export interface PoseRequest {
  /** Without one, the skeleton rests. */
  clip?: Playable;
  time: number;
  skinning: Skinning;
  /** For every joint. */
  style?: Style;
}

export function poseModel(
  model: CharacterModel,
  { clip, time, skinning, style }: PoseRequest,
): DeformedMesh {
  const { skeleton, mesh, splines } = model;
  const pose = createPose(skeleton);
  const joints = createJointMatrices(skeleton);
  const bones = new Bones(model);
  for (let step = clip ? 0 : LEAD_UP_STEPS; step <= LEAD_UP_STEPS; step++) {
    if (clip) playClip(pose, clip, Math.min(time, clip.seconds) * (step / LEAD_UP_STEPS));
    bones.update(placeJoints(joints, skeleton, pose));
  }
  const binding = createBinding(mesh, splines);
  return deformMesh({ model, binding, bones, skinning, styles: splines.map(() => style) });
}
