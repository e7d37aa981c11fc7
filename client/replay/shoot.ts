// Draws a replay's films and photos in the page, each frame with everything loaded.
import { InputError } from '../../shared/errors.ts';
import type { Crew } from '../../shared/film/crew.ts';
import type { Still } from '../../shared/film/frame-renderer.ts';
import { countFrames, type FilmPlan } from '../../shared/film/plan.ts';
import type { Replay } from '../../shared/replay/replay.ts';
import { View } from '../../shared/terrain/streaming/build-view.ts';
import { FilmSet } from '../../systems/film/film-set.ts';
import { GpuFrames } from '../render/film/gpu-frames.ts';
import { drawPhoto } from '../render/film/photo.ts';

export interface Shoot {
  device: GPUDevice;
  replay: Replay;
  plan: FilmPlan;
  crew: Crew;
  signal: AbortSignal;
  onProgress: (share: number, text: string) => void;
}

export async function shootFilm(
  { device, replay, plan, crew, signal, onProgress }: Shoot,
  container: 'MP4' | 'WebM',
): Promise<ArrayBuffer> {
  const { encodeVideo } = await import('./encode-video.ts');
  const renderer = new GpuFrames(device, { ...plan, recipe: replay.land.recipe });
  // A cancelled film may be left waiting for a worker that is gone.
  signal.addEventListener('abort', () => renderer.destroy());
  const set = new FilmSet(replay, plan, crew, (land) => renderer.updateTerrain(land));
  const frames = countFrames(plan);
  async function* draw(): AsyncGenerator<Still> {
    for (let frame = 0; frame < frames; frame++) {
      onProgress(frame / frames, `Frame ${frame + 1} of ${frames}`);
      const scene = await set.sceneOf(frame);
      signal.throwIfAborted();
      yield await renderer.draw(scene);
    }
  }
  return encodeVideo(container, plan, draw()).finally(() => renderer.destroy());
}

/** Of the plan's last frame, as a PNG. Those before it let the poses settle. */
export async function shootPhoto({
  device,
  replay,
  plan,
  crew,
  signal,
  onProgress,
}: Shoot): Promise<Blob> {
  const view = new View();
  onProgress(0, 'Shaping the land');
  const set = new FilmSet(replay, plan, crew, (land) => view.apply([], land));
  const scene = await set.sceneOf(plan.lastTick - plan.firstTick);
  const showTiles = (share: number): void => {
    signal.throwIfAborted();
    onProgress(share, share < 1 ? 'Drawing tiles' : 'Saving');
  };
  showTiles(0.05);
  const request = {
    ...plan,
    recipe: replay.landAt(plan.lastTick).recipe,
    scene,
    meshes: view.meshes.values(),
  };
  const { width, height, data } = await drawPhoto(device, request, showTiles);
  const canvas = new OffscreenCanvas(width, height);
  const pen = canvas.getContext('2d', { willReadFrequently: true });
  if (!pen) throw new InputError('this browser cannot hold so large a picture');
  pen.putImageData(new ImageData(new Uint8ClampedArray(data.buffer as ArrayBuffer), width), 0, 0);
  return canvas.convertToBlob();
}
