// Finds the parts of a mesh that move together. The slow work is done once, and any number of parts is then quick.
import { partOf, type OnProgress } from '../../voxels/import/conversion.ts';
import { MAX_BONES, surfaceOfPoints } from '../bake.ts';
import { ballAround } from '../error.ts';
import type { Animation } from '../weld.ts';
import { clean, overSegment } from './clean.ts';
import { clusterValues } from './cluster.ts';
import { toExactCount } from './exact-count.ts';
import { DIFFERENCES, measureMeanChange, measureTurns, removeRootTurn } from './features.ts';
import { buildHierarchy, cutHierarchy, type Hierarchy } from './hierarchy.ts';
import { intersect, topologyOf, type Partition, type Topology } from './partition.ts';

export const FEATURES = ['rotation', 'speed', 'acceleration'] as const;
export type Feature = (typeof FEATURES)[number];

export interface SegmentOptions {
  features: readonly Feature[];
  clustersPerPose: number;
}

export const DEFAULT_SEGMENTING: SegmentOptions = { features: ['rotation'], clustersPerPose: 6 };

/** For cleaning, from the coarsest result to the finest. */
const THRESHOLDS = [1, 0.5, 0.35, 0.25, 0.18, 0.12, 0.08, 0.05, 0.03, 0.015, 0.005, 0];
/** What cleaning leaves is brought to this many parts, from which all smaller numbers are merged. */
const FINEST_PARTS = 256;
const LABELLING_SHARE = 0.6;

export interface Segmentation {
  topology: Topology;
  rest: Float32Array;
  /** For each pose of the first clip after the rest pose, its clusters by rotation. */
  poseLabels: Uint8Array[];
  /** How many segments there were before cleaning. */
  segmentCount: number;
  /** How many parts each threshold for cleaning left, beyond one for each shell. The last gave the hierarchy. */
  sweep: { threshold: number; count: number }[];
  hierarchy: Hierarchy;
}

/** Clips and features are combined by intersecting their labels, which keeps the borders that each of them shows. */
export function segment(
  { mesh, clips }: Animation,
  { features, clustersPerPose }: SegmentOptions,
  onProgress?: OnProgress,
): Segmentation {
  const [rest] = clips[0].poses;
  const surface = surfaceOfPoints(mesh, rest);
  const topology = topologyOf(surface);
  const { radius } = ballAround(rest);
  const label = (values: Float32Array): Uint8Array =>
    clusterValues(values, topology.areas, clustersPerPose);

  const poses = clips.flatMap((clip) => clip.poses).slice(1);
  const byRotation = poses.map((pose, index) => {
    partOf(onProgress, 0, LABELLING_SHARE)(index / poses.length);
    return label(measureTurns(surface, removeRootTurn(rest, pose, topology.areas)));
  });
  const labellings = features.flatMap((feature) =>
    feature === 'rotation'
      ? byRotation
      : clips.map((clip) => label(measureMeanChange(clip.poses, DIFFERENCES[feature], radius))),
  );
  const segments = overSegment(topology, labellings);
  const shells = intersect(topology, []).count;
  const sweep: Segmentation['sweep'] = [];
  let cleaned: Partition = segments;
  for (const [index, threshold] of THRESHOLDS.entries()) {
    partOf(onProgress, LABELLING_SHARE, 1)(index / THRESHOLDS.length);
    cleaned = clean(segments, threshold);
    sweep.push({ threshold, count: cleaned.count - shells });
    if (cleaned.count - shells >= MAX_BONES) break;
  }
  const finest = toExactCount(topology, rest, cleaned, FINEST_PARTS);
  return {
    topology,
    rest,
    poseLabels: byRotation.slice(0, clips[0].poses.length - 1),
    segmentCount: segments.count,
    sweep,
    hierarchy: buildHierarchy(topology, finest, [rest, ...poses]),
  };
}

/** Exactly so many, unless the mesh has fewer points. */
export function findParts({ hierarchy }: Segmentation, count: number): Partition {
  return cutHierarchy(hierarchy, count);
}

/** What is known once the poses up to a frame have arrived, cleaned at the threshold that leaves the whole clip nearest to `count` parts. */
export function findPartsSoFar(
  segmentation: Segmentation,
  count: number,
  frame: number,
): Partition {
  const segments = overSegment(segmentation.topology, segmentation.poseLabels.slice(0, frame));
  const missOf = (step: { count: number }): number => Math.abs(step.count + 1 - count);
  const { threshold } = segmentation.sweep.reduce((best, step) =>
    missOf(step) < missOf(best) ? step : best,
  );
  return clean(segments, threshold);
}

/** What is moving now: the borders of this frame and the next, not cleaned. */
export function findPartsOfFrame({ topology, poseLabels }: Segmentation, frame: number): Partition {
  return intersect(topology, poseLabels.slice(Math.max(frame - 1, 0), frame + 1));
}
