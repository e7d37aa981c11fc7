// Shares out the rounds in which bones and weights are fitted by turns. A border between bones moves by about
// one edge in a round, so a fine mesh has most of its rounds on a coarse copy, where they go further and cost less.
import { gather } from '../../maths/points.ts';
import { clamp } from '../../maths/scalar.ts';
import { fansOf, type Surface } from '../../solids/surface.ts';
import { partOf, type OnProgress } from '../../voxels/import/conversion.ts';
import { BONES_PER_POINT, type Influences } from '../bake.ts';
import type { Partition } from '../parts/partition.ts';
import { weighRigidly } from './first-weights.ts';

/** The work of all the rounds on one mesh, in points times frames. */
const WORK = 4_000_000;
const ROUNDS = { least: 2, most: 16 };
/** Solving for the bones costs as much as this many points do, times the cube of their number. */
const POINTS_PER_CUBED_BONE = 0.04;
const COARSE_POINTS_PER_BONE = 80;
const LEAST_COARSE_POINTS = 1500;

export interface Job {
  surface: Surface;
  poses: readonly Float32Array[];
  influences: Influences;
  rounds: number;
  onProgress: OnProgress;
}

/** Grows patches of up to `size` points, none of which crosses a border between parts. */
function findPatches(
  surface: Surface,
  parts: Partition,
  size: number,
): { seeds: number[]; patchOf: Uint32Array } {
  const fans = fansOf(surface);
  const seeds: number[] = [];
  const patchOf = new Int32Array(fans.length).fill(-1);
  for (let seed = 0; seed < fans.length; seed++) {
    if (patchOf[seed] >= 0) continue;
    const members = [seed];
    patchOf[seed] = seeds.push(seed) - 1;
    for (const member of members) {
      for (const point of fans[member]) {
        if (
          members.length >= size ||
          patchOf[point] >= 0 ||
          parts.partOf[point] !== parts.partOf[seed]
        )
          continue;
        patchOf[point] = patchOf[seed];
        members.push(point);
      }
    }
  }
  return { seeds, patchOf: Uint32Array.from(patchOf) };
}

function pickInfluences(
  { boneCount, bones, weights }: Influences,
  points: ArrayLike<number>,
): Influences {
  const slots = points.length * BONES_PER_POINT;
  return {
    boneCount,
    bones: gather(new Uint8Array(slots), bones, points),
    weights: gather(new Float32Array(slots), weights, points),
  };
}

/** Calls `fit` on the whole mesh, and before that on a coarse copy if it is worth having one. */
export function fitInRounds<Fit extends Influences>(
  surface: Surface,
  poses: readonly Float32Array[],
  parts: Partition,
  fit: (job: Job) => Fit,
  onProgress?: OnProgress,
): Fit {
  const run = (job: Omit<Job, 'rounds'>): Fit => {
    const work =
      poses.length * (job.poses[0].length / 3 + POINTS_PER_CUBED_BONE * parts.count ** 3);
    return fit({ ...job, rounds: clamp(Math.round(WORK / work), ROUNDS.least, ROUNDS.most) });
  };
  const rigid = weighRigidly(parts);
  const size = Math.floor(
    parts.partOf.length / Math.max(LEAST_COARSE_POINTS, COARSE_POINTS_PER_BONE * parts.count),
  );
  if (size < 3)
    return run({ surface, poses, influences: rigid, onProgress: partOf(onProgress, 0, 1) });

  const { seeds, patchOf } = findPatches(surface, parts, size);
  const thin = (pose: Float32Array): Float32Array =>
    gather(new Float32Array(seeds.length * 3), pose, seeds);
  const corners = surface.indices.map((point) => patchOf[point]);
  const indices = corners.filter((_, at) => {
    const first = at - (at % 3);
    return corners[first] !== corners[first + 1] || corners[first] !== corners[first + 2];
  });
  const coarse = run({
    surface: { positions: thin(surface.positions), indices },
    poses: poses.map(thin),
    influences: pickInfluences(rigid, seeds),
    onProgress: partOf(onProgress, 0, 0.4),
  });
  return run({
    surface,
    poses,
    influences: pickInfluences(coarse, patchOf),
    onProgress: partOf(onProgress, 0.4, 1),
  });
}
