// A worker that reads a mesh file as clay, rebuilds a piece's skin, or turns clay into a voxel object. One is
// started for each job.
import { expose } from 'comlink';
import { InputError } from '../../shared/errors.ts';
import type { ClayMesh } from '../../shared/solids/clay/clay.ts';
import { prepareMesh, rebuildSkin } from '../../shared/solids/clay/prepare-mesh.ts';
import type { Sculpt } from '../../shared/solids/sheets.ts';
import { voxeliseSculpt } from '../../shared/solids/voxelise-sculpt.ts';
import { detectFormat } from '../../shared/voxels/import/detect-format.ts';
import { MAX_FILE_BYTES } from '../../shared/voxels/import/limits.ts';
import { readMesh } from '../../shared/voxels/import/mesh-files/read-mesh.ts';
import { fitToWorld } from '../../shared/voxels/import/size.ts';
import { encodeObject } from '../../shared/voxels/object-file.ts';
import { browserDecoders } from './gltf-decoders.ts';
import { openSource, type Dropped } from './open-source.ts';

const clayWorker = {
  async readPiece(dropped: Dropped): Promise<{ mesh: ClayMesh; warnings: string[] }> {
    const source = await openSource(dropped, MAX_FILE_BYTES);
    const format = detectFormat(source);
    if (format !== 'gltf' && format !== 'obj' && format !== 'ply' && format !== 'stl')
      throw new InputError('it holds voxels, and clay needs a mesh');
    const warnings = new Set<string>();
    const file = await readMesh(source, format, browserDecoders, warnings);
    return { mesh: await prepareMesh(file, warnings), warnings: [...warnings] };
  },

  rebuildSkin,

  makeObject(sculpt: Sculpt, name: string, resolution: number): Uint8Array {
    return encodeObject(fitToWorld(voxeliseSculpt(sculpt, name, resolution), undefined, []));
  },
};

export type ClayWorker = typeof clayWorker;

expose(clayWorker);
