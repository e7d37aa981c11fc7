// Reshapes one frame of a bake. Later frames build on it, so the change carries forward.
import type { Motion } from './bake.ts';
import { fitStep } from './fit/fit-motion.ts';
import { applyBones, seekFrame } from './play.ts';

export interface Reshaped {
  motion: Motion;
  /** The frame as it now is. Detail that is finer than the bones is lost, except in frame 0. */
  pose: Float32Array;
}

/** Only the step that leads to the frame is replaced, or for frame 0 the rest pose. */
export function reshapeFrame(motion: Motion, frame: number, wanted: Float32Array): Reshaped {
  if (frame === 0) return { motion: { ...motion, rest: wanted }, pose: wanted };
  const before = seekFrame(motion, frame - 1);
  const step = fitStep(motion, before, wanted, motion.steps[frame - 1]);
  return {
    motion: { ...motion, steps: motion.steps.with(frame - 1, step) },
    pose: applyBones(motion, step, before),
  };
}
