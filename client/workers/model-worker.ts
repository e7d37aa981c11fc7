// A worker that grows, fetches and carves voxel objects.
import { expose, transfer } from 'comlink';
import { withBuiltInBakes } from '../../assets/built-in-bakes.ts';
import { clampVoxelMetres } from '../../shared/voxels/import/size.ts';
import { encodeObject } from '../../shared/voxels/object-file.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import { createModel, type Model } from '../../shared/voxels/shapes/model.ts';
import type { Shape } from '../../shared/voxels/shapes/shape.ts';
import { fetchBytes, fileUrl } from '../net/files.ts';

let urls: ReadonlyMap<string, string> = new Map();
const carver = new Carver(
  withBuiltInBakes((hash) => fetchBytes(urls.get(hash) ?? fileUrl(location.origin, hash))),
);

const modelWorker = {
  /** For files that are not on the server, by hash. */
  useUrls(byHash: ReadonlyMap<string, string>): void {
    urls = byHash;
  },
  async makeModel(shape: Shape): Promise<Model> {
    const model = await createModel(carver, shape);
    return transfer(
      model,
      model.shells.flatMap(({ levels }) => levels.map(({ buffer }) => buffer)),
    );
  },
  /** As an object file, at a scale. It holds the source's name, so another name makes another file. */
  async encode(shape: Shape, scale: number): Promise<{ bytes: Uint8Array; footingMetres: number }> {
    const carving = await carver.carve(shape);
    const voxelMetres = clampVoxelMetres(carving.voxelMetres * scale);
    const bytes = encodeObject({ ...carving, name: shape.source.name, voxelMetres });
    // A piece that was cut from above the ground stands on its own lowest voxel.
    return { bytes, footingMetres: Math.max(0, carving.pivot.y * voxelMetres) };
  },
};

export type ModelWorker = typeof modelWorker;

expose(modelWorker);
