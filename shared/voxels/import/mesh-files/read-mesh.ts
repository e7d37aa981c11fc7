// Reads a mesh file of any of the formats that we know.
import type { Decoders } from '../../../gltf/accessors.ts';
import type { Source } from '../../../source.ts';
import type { Warnings } from '../conversion.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { readGltf } from './read-gltf.ts';
import { readObj } from './read-obj.ts';
import { readPly } from './read-ply.ts';
import { readStl } from './read-stl.ts';

export async function readMesh(
  source: Source,
  format: 'gltf' | 'obj' | 'ply' | 'stl',
  decoders: Decoders,
  warnings: Warnings,
): Promise<Mesh> {
  const readers = {
    gltf: () => readGltf(source, decoders, warnings),
    obj: () => readObj(source, warnings),
    ply: () => readPly(source, warnings),
    stl: () => readStl(source.bytes),
  };
  return readers[format]();
}
