// How large an imported object is, in voxels and in metres.
import { clamp } from '../../maths/scalar.ts';
import type { VoxelObject } from '../voxel-object.ts';

export const DEFAULT_MESH_RESOLUTION = 256;
/** The longest side of an object that is added to a world. */
export const MAX_IMPORTED_METRES = 64;

/** To what an object file allows. */
export function clampVoxelMetres(voxelMetres: number): number {
  return clamp(voxelMetres, 1e-4, 16);
}

/** Makes its longest side `metres` if that is given, and in any case short enough for it to be placed. */
export function fitToWorld(
  object: VoxelObject,
  metres: number | undefined,
  warnings: string[],
): VoxelObject {
  const voxels = Math.max(...object.frames[0].size);
  const wanted = metres === undefined ? object.voxelMetres : metres / voxels;
  const most = MAX_IMPORTED_METRES / voxels;
  if (wanted > most) warnings.push(`it is made smaller, to the limit of ${MAX_IMPORTED_METRES} m`);
  return { ...object, voxelMetres: clampVoxelMetres(Math.min(wanted, most)) };
}
