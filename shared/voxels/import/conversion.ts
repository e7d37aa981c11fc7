// What the converters of all formats take and give.
import type { VoxelObject } from '../voxel-object.ts';

/** `share` rises from 0 to 1. */
export type OnProgress = (share: number) => void;

export interface Conversion extends Omit<VoxelObject, 'name'> {
  sourceVoxels: number;
}

/** What was left out or changed, as lower-case phrases. */
export type Warnings = Set<string>;

/** For a step that takes up the stretch of the work from `from` to `to`. */
export function partOf(onProgress: OnProgress | undefined, from: number, to: number): OnProgress {
  return (share) => onProgress?.(from + share * (to - from));
}
