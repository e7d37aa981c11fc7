// A worker that makes pictures, previews and exports of voxel objects, so that the game's models never wait for those.
import { expose } from 'comlink';
import { exportVox } from '../../shared/voxels/export/export-vox.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import type { Model } from '../../shared/voxels/shapes/model.ts';
import { keyOf, type Shape } from '../../shared/voxels/shapes/shape.ts';
import { bytesOf, createShell } from '../../shared/voxels/shell.ts';
import { countVoxels, type Size } from '../../shared/voxels/solid.ts';
import { surfaceOf } from '../../shared/voxels/surface.ts';
import { paintThumbnail, type Thumbnail } from '../../shared/voxels/thumbnail/paint-thumbnail.ts';
import { trimFloor } from '../../shared/voxels/trim-floor.ts';
import { fetchBytes, fileUrl } from '../net/files.ts';

/** What shows of a shape's first frame above the ground. Its size in voxels and its counts are of the whole frame. */
export interface Preview extends Omit<Model, 'hull'> {
  metres: number[];
  size: Size;
  solidVoxels: number;
  surfaceVoxels: number;
  gpuBytes: number;
}

const carver = new Carver((hash) => fetchBytes(fileUrl(location.origin, hash)));

const previewWorker = {
  async paintThumbnail(shape: Shape): Promise<Thumbnail> {
    return paintThumbnail(await carver.carve(shape));
  },
  async makePreview(shape: Shape): Promise<Preview> {
    const carving = await carver.carve(shape);
    const {
      voxelMetres,
      pivot,
      frames: [solid],
    } = carving;
    const shown = trimFloor(solid, pivot.y);
    return {
      key: keyOf(shape),
      shells: [createShell({ ...carving, frames: [shown] })],
      voxelMetres,
      pivot: { ...pivot, y: 0 },
      metres: shown.size.map((voxels) => voxels * voxelMetres),
      size: solid.size,
      solidVoxels: countVoxels(solid),
      surfaceVoxels: countVoxels(surfaceOf(solid)),
      gpuBytes: bytesOf(createShell(carving)),
    };
  },
  async exportVox(shape: Shape): Promise<Blob> {
    const bytes = exportVox({ ...(await carver.carve(shape)), name: shape.source.name });
    return new Blob([bytes as Uint8Array<ArrayBuffer>]);
  },
};

export type PreviewWorker = typeof previewWorker;

expose(previewWorker);
