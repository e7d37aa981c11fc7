// A step's meshes as two arrays, which cross from a worker far faster than hundreds of objects would.
import { VERTEX_BYTES } from '../../shared/terrain/mesh/vertex-format.ts';
import type { BuildResult } from '../../shared/terrain/streaming/box-builder.ts';

const BLOCK_INTEGERS = 6;

export interface PackedResult {
  /** For each block: level, x, y, z, and its vertex and index counts, which are 0 if it was emptied. */
  blocks: Int32Array<ArrayBuffer>;
  data: Uint8Array<ArrayBuffer>;
}

export function packResult({ meshes, emptied }: BuildResult): PackedResult {
  const blocks = Int32Array.from([
    ...meshes.flatMap(({ level, x, y, z, vertexCount, indexCount }) => [
      level,
      x,
      y,
      z,
      vertexCount,
      indexCount,
    ]),
    ...emptied.flatMap(({ level, x, y, z }) => [level, x, y, z, 0, 0]),
  ]);
  const data = new Uint8Array(meshes.reduce((sum, mesh) => sum + mesh.data.length, 0));
  let at = 0;
  for (const mesh of meshes) {
    data.set(mesh.data, at);
    at += mesh.data.length;
  }
  return { blocks, data };
}

export function unpackResults(parts: readonly PackedResult[]): BuildResult {
  const result: BuildResult = { meshes: [], emptied: [] };
  for (const { blocks, data } of parts) {
    for (let i = 0, at = 0; i < blocks.length; i += BLOCK_INTEGERS) {
      const address = { level: blocks[i], x: blocks[i + 1], y: blocks[i + 2], z: blocks[i + 3] };
      const vertexCount = blocks[i + 4];
      const indexCount = blocks[i + 5];
      const end = at + vertexCount * VERTEX_BYTES + indexCount * 2;
      if (indexCount === 0) result.emptied.push(address);
      else
        result.meshes.push({ ...address, vertexCount, indexCount, data: data.subarray(at, end) });
      at = end;
    }
  }
  return result;
}
