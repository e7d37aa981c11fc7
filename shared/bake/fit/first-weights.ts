// Weights from the parts alone: rigid ones, from which the correction starts, and smooth ones for a fit without it.
import { measureDistances } from '../../solids/surface-distances.ts';
import type { Surface } from '../../solids/surface.ts';
import { BONES_PER_POINT, type Influences } from '../bake.ts';
import { centroidsOf, squaredGap, topologyOf, type Partition } from '../parts/partition.ts';

/** A joint reaches this many times as far as any point is from its nearest joint. */
const REACH = 1.5;

/** For each part, its point that is nearest to its centroid. */
function placeJoints(positions: Float32Array, parts: Partition, areas: Float64Array): Uint32Array {
  const centroids = centroidsOf(parts, areas, positions);
  const joints = new Uint32Array(parts.count);
  const gaps = new Float64Array(parts.count).fill(Infinity);
  parts.partOf.forEach((part, point) => {
    const gap = squaredGap(positions, point, centroids, part);
    if (gap < gaps[part]) [gaps[part], joints[part]] = [gap, point];
  });
  return joints;
}

/** Each point follows its own part alone. */
export function weighRigidly({ count, partOf }: Partition): Influences {
  const bones = new Uint8Array(partOf.length * BONES_PER_POINT).map(
    (_, slot) => partOf[Math.floor(slot / BONES_PER_POINT)],
  );
  const weights = new Float32Array(bones.length).map((_, slot) =>
    Number(slot % BONES_PER_POINT === 0),
  );
  return { boneCount: count, bones, weights };
}

/** Each part has a joint, whose pull fades along the surface. A point that no joint reaches, on a loose piece, follows its own part. */
export function weighByDistance(surface: Surface, parts: Partition): Influences {
  const joints = placeJoints(surface.positions, parts, topologyOf(surface).areas);
  const farthest = measureDistances(surface, joints, Infinity).reduce(
    (most, gap) => (gap < Infinity ? Math.max(most, gap) : most),
    0,
  );
  const reach = REACH * farthest;
  const { bones, weights } = weighRigidly(parts);
  weights.fill(0);
  joints.forEach((joint, bone) => {
    measureDistances(surface, [joint], reach).forEach((distance, point) => {
      if (distance >= reach) return;
      const first = point * BONES_PER_POINT;
      let lightest = first;
      for (let slot = first + 1; slot < first + BONES_PER_POINT; slot++)
        if (weights[slot] < weights[lightest]) lightest = slot;
      const weight = 1 - distance / reach;
      if (weight <= weights[lightest]) return;
      weights[lightest] = weight;
      bones[lightest] = bone;
    });
  });
  for (let first = 0; first < weights.length; first += BONES_PER_POINT) {
    const own = weights.subarray(first, first + BONES_PER_POINT);
    const total = own.reduce((sum, weight) => sum + weight);
    if (total === 0) own[0] = 1;
    else own.set(own.map((weight) => weight / total));
  }
  return { boneCount: parts.count, bones, weights };
}
