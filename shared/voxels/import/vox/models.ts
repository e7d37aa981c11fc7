// The models in a .vox file: lists of voxels, with z up.
import { InputError } from '../../../errors.ts';
import type { Warnings } from '../conversion.ts';
import { MAX_MODEL_SIDE, type Chunk } from './chunks.ts';

export interface Model {
  size: number[];
  /** Four bytes each: x, y, z and a colour number. */
  voxels: Uint8Array;
  /** The least and the greatest coordinates of the voxels that show. Absent if none do. */
  corners?: [number[], number[]];
}

function readSize(chunk: Chunk): number[] {
  const size = [chunk.integer(), chunk.integer(), chunk.integer()];
  if (size.some((side) => side < 0 || side > MAX_MODEL_SIDE))
    throw new InputError(
      `it has a model of ${size.join('×')} voxels, outside the limit of ${MAX_MODEL_SIDE} a side`,
    );
  return size;
}

function readModel(chunk: Chunk, size: number[], warnings: Warnings): Model {
  const voxels = chunk.bytes(chunk.integer() * 4);
  const low = [Infinity, Infinity, Infinity];
  const high = [-1, -1, -1];
  for (let at = 0; at < voxels.length; at += 4) {
    if (voxels[at + 3] === 0) continue;
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], voxels[at + axis]);
      high[axis] = Math.max(high[axis], voxels[at + axis]);
    }
  }
  if (high.some((value, axis) => value >= size[axis]))
    warnings.add('a model has voxels outside its stated size, which are kept');
  return { size, voxels, corners: high[0] < 0 ? undefined : [low, high] };
}

export function readModels(chunks: readonly Chunk[], warnings: Warnings): Model[] {
  const models: Model[] = [];
  let size: number[] | undefined;
  let promised = 0;
  for (const chunk of chunks) {
    if (chunk.id === 'PACK') promised = chunk.integer();
    if (chunk.id === 'SIZE') size = readSize(chunk);
    if (chunk.id !== 'XYZI') continue;
    if (!size) throw new InputError('it is damaged: a model has no SIZE chunk');
    models.push(readModel(chunk, size, warnings));
  }
  if (models.length < promised)
    throw new InputError(`it is cut off: it has ${models.length} of its ${promised} models`);
  return models;
}
