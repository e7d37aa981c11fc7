// A worker that makes pictures, previews and exports of voxel objects, so that the game's models never wait for those.
import { expose } from 'comlink';
import { withBuiltInBakes } from '../../assets/built-in-bakes.ts';
import { exportVox } from '../../shared/voxels/export/export-vox.ts';
import { MAX_PLACED_VOXELS } from '../../shared/voxels/import/limits.ts';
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

export interface VoxFile {
  file: Blob;
  isHollow: boolean;
}

const carver = new Carver(withBuiltInBakes((hash) => fetchBytes(fileUrl(location.origin, hash))));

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
  /** An object with more voxels than a .vox file may have goes without its inside. */
  async exportVox(shape: Shape): Promise<VoxFile> {
    const carving = await carver.carve(shape);
    const voxels = carving.frames.reduce((sum, frame) => sum + countVoxels(frame), 0);
    const isHollow = voxels > MAX_PLACED_VOXELS;
    const frames = isHollow ? carving.frames.map(surfaceOf) : carving.frames;
    const bytes = exportVox({ ...carving, name: shape.source.name, frames });
    return { file: new Blob([bytes as Uint8Array<ArrayBuffer>]), isHollow };
  },
};

export type PreviewWorker = typeof previewWorker;

expose(previewWorker);
