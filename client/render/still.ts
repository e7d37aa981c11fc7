// Draws one frame off screen and reads its pixels back.
import type { Still } from '../../shared/film/frame-renderer.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import type { View } from '../../shared/terrain/streaming/build-view.ts';
import type { Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import { createMorphs } from '../../shared/terrain/streaming/morph.ts';
import type { Scene } from '../../shared/view/scene.ts';
import { PICTURE_FORMAT } from './gpu.ts';
import { VOXEL_SETTINGS } from './quality.ts';
import { Renderer } from './renderer.ts';

const ROW_ALIGNMENT_BYTES = 256;

export interface StillRequest {
  recipe: Recipe;
  view: Pick<View, 'meshes' | 'boxes'>;
  scene: Scene;
  quality: Quality;
  width: number;
  height: number;
}

export async function drawStill(
  device: GPUDevice,
  { recipe, view, scene, quality, width, height }: StillRequest,
): Promise<Still> {
  device.pushErrorScope('validation');
  const renderer = new Renderer(device, PICTURE_FORMAT, recipe, {
    ...VOXEL_SETTINGS,
    bytesPerFrame: Infinity,
  });
  renderer.updateTerrain({ meshes: [...view.meshes.values()], emptied: [] });
  const size = [width, height];
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const texture = device.createTexture({ label: 'still', size, format: PICTURE_FORMAT, usage });
  renderer.draw(
    { ...scene, morphs: createMorphs(view.boxes, scene.camera.position) },
    texture,
    quality,
    { resolution: 1, isStill: true },
  );

  const error = await device.popErrorScope();
  if (error) throw new Error(error.message);
  const data = await readTexture(device, texture, 4);
  texture.destroy();
  return { width, height, data };
}

/** Top row first, with no padding. */
export async function readTexture(
  device: GPUDevice,
  texture: GPUTexture,
  pixelBytes: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height } = texture;
  const rowBytes = width * pixelBytes;
  const bytesPerRow = Math.ceil(rowBytes / ROW_ALIGNMENT_BYTES) * ROW_ALIGNMENT_BYTES;
  const buffer = device.createBuffer({
    label: 'still',
    size: bytesPerRow * height,
    usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
  });
  const encoder = device.createCommandEncoder({ label: 'still' });
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const padded = new Uint8Array(buffer.getMappedRange());
  const data = new Uint8Array(rowBytes * height);
  for (let row = 0; row < height; row++)
    data.set(padded.subarray(row * bytesPerRow, row * bytesPerRow + rowBytes), row * rowBytes);
  buffer.destroy();
  return data;
}
