// A block's mesh, laid out as the GPU reads it.
//
//   bytes  0-5   position: three 16-bit counts of 1/128 cell, which wrap around every 512 cells
//          6-7   paint: material and strength
//          8-13  the parent cell's position, in the next level's steps
//          14-15 warmth and wetness
//          16-18 normal, signed
//          19    depth below the uncut surface, as sqrt(metres / 32), signed
//          20-22 the parent cell's normal
//
// No box is 512 cells wide, so a position is unwrapped from the camera's. A block thus needs no
// transform, and a vertex that two blocks share has the same bits in both.
import { wrap } from '../../maths/scalar.ts';
import type { Vector } from '../../maths/vector.ts';
import { voxelMetres, type GridAddress } from '../lattice.ts';

export const VERTEX_BYTES = 24;
export const STEPS_PER_CELL = 128;
export const POSITION_OFFSET = 0;
export const PARENT_POSITION_OFFSET = 8;
export const NORMAL_OFFSET = 16;
export const PARENT_NORMAL_OFFSET = 20;
export const POSITION_PERIOD = 0x10000;

export interface BlockMesh extends GridAddress {
  /** The vertices, then 16-bit indices of triangles that are anticlockwise seen from the air. */
  data: Uint8Array<ArrayBuffer>;
  vertexCount: number;
  indexCount: number;
}

export function indicesOf({ data, vertexCount, indexCount }: BlockMesh): Uint16Array {
  return new Uint16Array(data.buffer, data.byteOffset + vertexCount * VERTEX_BYTES, indexCount);
}

export function stepMetres(level: number): number {
  return voxelMetres(level) / STEPS_PER_CELL;
}

/** Reads a packed position of the given level as the world position that is nearest to `near`. */
export function readPosition(
  out: Vector,
  view: DataView,
  offset: number,
  level: number,
  near: Vector,
): Vector {
  const step = stepMetres(level);
  const unwrap = (byte: number, reference: number): number => {
    const first = Math.round(reference / step) - POSITION_PERIOD / 2;
    return (first + wrap(view.getUint16(offset + byte, true) - first, POSITION_PERIOD)) * step;
  };
  out.x = unwrap(0, near.x);
  out.y = unwrap(2, near.y);
  out.z = unwrap(4, near.z);
  return out;
}
