// A worker that makes pictures, previews and exports of voxel objects, so that the game's models never wait for those.
import { expose } from 'comlink';
import { exportVox } from '../../shared/voxels/export/export-vox.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import { createModel, type Model } from '../../shared/voxels/shapes/model.ts';
import type { Shape } from '../../shared/voxels/shapes/shape.ts';
import { countVoxels } from '../../shared/voxels/solid.ts';
import { surfaceOf } from '../../shared/voxels/surface.ts';
import { paintThumbnail, type Thumbnail } from '../../shared/voxels/thumbnail/paint-thumbnail.ts';
import { fetchBytes, fileUrl } from '../net/files.ts';

/** Its counts are of the first frame. */
export interface CountedModel extends Model {
  solidVoxels: number;
  surfaceVoxels: number;
}

const carver = new Carver((hash) => fetchBytes(fileUrl(location.origin, hash)));

const previewWorker = {
  async paintThumbnail(shape: Shape): Promise<Thumbnail> {
    return paintThumbnail(await carver.carve(shape));
  },
  async makeModel(shape: Shape): Promise<CountedModel> {
    const [solid] = (await carver.carve(shape)).frames;
    return {
      ...(await createModel(carver, shape)),
      solidVoxels: countVoxels(solid),
      surfaceVoxels: countVoxels(surfaceOf(solid)),
    };
  },
  async exportVox(shape: Shape): Promise<Blob> {
    const bytes = exportVox({ ...(await carver.carve(shape)), name: shape.source.name });
    return new Blob([bytes as Uint8Array<ArrayBuffer>]);
  },
};

export type PreviewWorker = typeof previewWorker;

expose(previewWorker);
