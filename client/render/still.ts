// Draws one frame off screen, in one piece if the GPU has room for it.
import type { Still } from '../../shared/film/frame-renderer.ts';
import type { View } from '../../shared/terrain/streaming/build-view.ts';
import { createMorphs } from '../../shared/terrain/streaming/morph.ts';
import { drawPhoto, type PhotoRequest } from './film/photo.ts';

export interface StillRequest extends Omit<PhotoRequest, 'meshes' | 'tilePixels'> {
  view: Pick<View, 'meshes' | 'boxes'>;
}

/** The scene's morphs are replaced by those of the view. */
export function drawStill(
  device: GPUDevice,
  { view, scene, ...rest }: StillRequest,
): Promise<Still> {
  const fits = Math.max(rest.width, rest.height) <= device.limits.maxTextureDimension2D;
  return drawPhoto(device, {
    ...rest,
    meshes: view.meshes.values(),
    scene: { ...scene, morphs: createMorphs(view.boxes, scene.camera.position) },
    tilePixels: fits ? Infinity : undefined,
  });
}
