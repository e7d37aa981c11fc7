// From a clip and its parts to a finished bake.
import { MAX_NAME_LENGTH } from '../animation/clip.ts';
import { InputError } from '../errors.ts';
import { boundsOf } from '../maths/points.ts';
import type { OnProgress } from '../voxels/import/conversion.ts';
import { surfaceOfPoints, type Bake, type Motion } from './bake.ts';
import { ballAround, measureError, type FitError } from './error.ts';
import { fitMotion, type FitOptions } from './fit/fit-motion.ts';
import type { Partition } from './parts/partition.ts';
import { holdStill, playFrames } from './play.ts';
import type { Animation } from './weld.ts';

/** A last frame repeats the first if it is nearer to it than this share of the way from the frame before. */
const CLOSING_SHARE = 0.25;
/** A source of a size between these is taken to be in metres. Any other is made as large as the usual. */
const METRES = { least: 0.3, most: 12, usual: 2.5 };

export interface Fitted {
  bake: Bake;
  error: FitError;
}

function closesOnItself(poses: readonly Float32Array[]): boolean {
  const gapFromLast = (pose: Float32Array): number => measureError(poses.slice(-1), [pose]).rms;
  return gapFromLast(poses[0]) <= CLOSING_SHARE * gapFromLast(poses[poses.length - 2]);
}

/** The longest side of a pose. */
export function lengthOfPose(pose: Float32Array): number {
  return Math.max(...boundsOf(pose).size);
}

/** Under the middle of the first frame, and as low as any frame goes. */
function standOnGround(poses: readonly Float32Array[]): Pick<Bake, 'foot' | 'metresPerUnit'> {
  const [x, , z] = ballAround(poses[0]).centre;
  let floor = Infinity;
  for (const pose of poses)
    for (let at = 1; at < pose.length; at += 3) floor = Math.min(floor, pose[at]);
  const length = lengthOfPose(poses[0]);
  const isInMetres = length >= METRES.least && length <= METRES.most;
  return { foot: [x, floor, z], metresPerUnit: isInMetres ? 1 : METRES.usual / length };
}

/** The first frame alone, with all that a bake has besides its motion. */
export function makeStill({ name, mesh, clips }: Animation): Bake {
  const [{ name: clip, poses, framesPerSecond }] = clips;
  return {
    name: name.slice(0, MAX_NAME_LENGTH),
    clip: clip.slice(0, MAX_NAME_LENGTH),
    mesh,
    motion: holdStill(poses[0]),
    framesPerSecond,
    isClosed: closesOnItself(poses),
    ...standOnGround(poses),
  };
}

/** Bakes the animation's first clip, with a bone for each part. */
export function makeBake(
  animation: Animation,
  parts: Partition,
  options: FitOptions,
  onProgress?: OnProgress,
): Fitted {
  const [{ poses }] = animation.clips;
  const motion = fitMotion(
    surfaceOfPoints(animation.mesh, poses[0]),
    poses,
    parts,
    options,
    onProgress,
  );
  const error = measureError(poses, playFrames(motion));
  if (!Number.isFinite(error.rms))
    throw new InputError('its frames are too far apart in size or place for bones to follow');
  return { bake: { ...makeStill(animation), motion }, error };
}

/** In bytes: the motion, and the points of every frame that it stands for. Neither is compressed. */
export function measureSizes({ rest, bones, weights, steps }: Motion): {
  baked: number;
  raw: number;
} {
  const baked = [rest, bones, weights, ...steps].reduce(
    (sum, { byteLength }) => sum + byteLength,
    0,
  );
  return { baked, raw: rest.byteLength * (steps.length + 1) };
}
