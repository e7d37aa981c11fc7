// How many samples each spline gets. A sample costs about as much to make as two vertices do to skin,
// but where samples are close enough a vertex reads one and not two, so dense skin earns more of them.
import { WEIGHTS_PER_VERTEX, type SkinnedMesh, type Spline } from '../model/model.ts';
import { boneLengths } from './spline-curve.ts';

/** For each two bones: what the longest spline needs to keep its girth, and what a finger does. */
const LONGEST_SAMPLES = 24;
const FEWEST_SAMPLES = 7;
const MOST_SAMPLES = 60;
const VERTICES_PER_SAMPLE = 9;

export function lengthOfSpline({ points }: Spline): number {
  return boneLengths(points).reduce((sum, length) => sum + length);
}

export function longestOf(splines: readonly Spline[]): number {
  return Math.max(...splines.map(lengthOfSpline));
}

/** For each joint, how many vertices it shares with each other joint. */
function countShared({
  joints,
  weights,
}: Pick<SkinnedMesh, 'joints' | 'weights'>): Map<number, number>[] {
  const shared: Map<number, number>[] = [];
  weights.forEach((weight, slot) => {
    if (weight === 0) return;
    const own = (shared[joints[slot]] ??= new Map<number, number>());
    const first = slot - (slot % WEIGHTS_PER_VERTEX);
    for (let other = first; other < first + WEIGHTS_PER_VERTEX; other++)
      if (weights[other] > 0) own.set(joints[other], (own.get(joints[other]) ?? 0) + 1);
  });
  return shared;
}

export function countSamples(
  mesh: Pick<SkinnedMesh, 'joints' | 'weights'>,
  splines: readonly Spline[],
): number[] {
  const shared = countShared(mesh);
  const longest = longestOf(splines);
  return splines.map((spline) => {
    const { bones } = spline;
    const needed =
      (Math.max(FEWEST_SAMPLES, LONGEST_SAMPLES * Math.sqrt(lengthOfSpline(spline) / longest)) *
        bones.length) /
      2;
    const blended = bones
      .slice(1)
      .reduce((sum, bone, i) => sum + (shared.at(bone)?.get(bones[i]) ?? 0), 0);
    return Math.round(Math.max(needed, Math.min(blended / VERTICES_PER_SAMPLE, MOST_SAMPLES)));
  });
}
