// A shape's voxels, once they have been worked out.
import type { Vector } from '../../maths/vector.ts';
import type { VoxelObject } from '../voxel-object.ts';

export interface Carving extends VoxelObject {
  /** Where the grid's first voxel is in the document's grid, which is the one that cuts are given in. */
  readonly corner: Vector;
  /** The point of this grid, in voxels, that stands at the object's position in the world. */
  readonly pivot: Vector;
}

export function createCarving(object: VoxelObject, footingMetres: number): Carving {
  const [width, , depth] = object.frames[0].size;
  return {
    ...object,
    corner: { x: 0, y: 0, z: 0 },
    pivot: { x: width / 2, y: footingMetres / object.voxelMetres, z: depth / 2 },
  };
}
