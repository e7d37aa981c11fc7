// A triangle mesh as the voxeliser takes it.
import { InputError } from '../../../errors.ts';

/** What a paint gives where a texture cuts the surface away. */
export const CUT_OUT = -1;
/** For whatever has no colour of its own. */
export const STONE_COLOUR = 0xb9b0a2;

/** The colour (0xRRGGBB, in sRGB) at a point, given by the weights of a triangle's later two corners. */
export type Paint = (triangle: number, second: number, third: number) => number;

export interface Mesh {
  /** Three for each vertex, with y up. */
  positions: Float32Array | Float64Array;
  /** Three for each triangle, wound either way. */
  indices: Uint32Array;
  paint?: Paint;
}

/** A mesh whose positions are in voxels, and within its grid. */
export interface GridMesh extends Mesh {
  positions: Float32Array;
}

/** Of the triangle between three points, each given by where it starts in `positions`. */
export function areaBetween(positions: ArrayLike<number>, a: number, b: number, c: number): number {
  let squared = 0;
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const cross =
      (positions[b + i] - positions[a + i]) * (positions[c + j] - positions[a + j]) -
      (positions[b + j] - positions[a + j]) * (positions[c + i] - positions[a + i]);
    squared += cross * cross;
  }
  return Math.sqrt(squared) / 2;
}

export function measureAreas({ positions, indices }: Mesh): Float32Array {
  return new Float32Array(indices.length / 3).map((_, triangle) => {
    const at = triangle * 3;
    return areaBetween(positions, indices[at] * 3, indices[at + 1] * 3, indices[at + 2] * 3);
  });
}

/** Vertices that no triangle uses do not count. */
export function measureMesh({ positions, indices }: Mesh): { low: number[]; extents: number[] } {
  if (indices.length === 0) throw new InputError('it has no triangles');
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (const vertex of indices) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], positions[vertex * 3 + axis]);
      high[axis] = Math.max(high[axis], positions[vertex * 3 + axis]);
    }
  }
  const extents = high.map((value, axis) => value - low[axis]);
  if (!extents.every(Number.isFinite))
    throw new InputError('its positions include a value that is not a finite number');
  if (Math.max(...extents) === 0) throw new InputError('its mesh has no size');
  return { low, extents };
}
