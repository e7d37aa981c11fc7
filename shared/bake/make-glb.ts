// From clips and their parts to a file for other engines, which cannot play pose-to-pose bones.
import type { OnProgress } from '../voxels/import/conversion.ts';
import { surfaceOfPoints } from './bake.ts';
import { measureError, type FitError } from './error.ts';
import { encodeSkinnedGlb } from './export-gltf.ts';
import { fitSkin, playSkin } from './fit/fit-skin.ts';
import type { Partition } from './parts/partition.ts';
import type { Animation } from './weld.ts';

export async function makeGlb(
  animation: Animation,
  parts: Partition,
  onProgress?: OnProgress,
): Promise<{ bytes: Uint8Array; error: FitError }> {
  const poses = animation.clips.flatMap((clip) => clip.poses);
  const skin = fitSkin(surfaceOfPoints(animation.mesh, poses[0]), poses, parts, onProgress);
  return {
    bytes: await encodeSkinnedGlb(animation, skin),
    error: measureError(poses, playSkin(skin)),
  };
}
