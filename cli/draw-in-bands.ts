// Shares one scanline still among threads. They first weigh its lines, each for the pieces of the scene
// that it is dealt, and then each draws a band that has an even share of the summed weight.
import { startThread } from '../server/threads.ts';
import type { Still } from '../shared/film/frame-renderer.ts';
import { balanceBands } from '../shared/film/scanline/bands.ts';
import { prepareStill, type ScanlineStill } from '../shared/film/scanline/still.ts';
import type { BandWorker } from './band-worker.ts';

/** The scene is copied to each thread, so it must be plain data, which figures are not. */
export async function drawInBands(still: ScanlineStill, workers: number): Promise<Still> {
  const { width, height } = still;
  const count = Math.min(workers, height);
  if (count === 1) {
    const { renderer, scene } = prepareStill(still);
    return renderer.draw(scene);
  }
  const threads = Array.from({ length: count }, () => startThread<BandWorker>('band-worker'));
  try {
    const shares = await Promise.all(
      threads.map(({ service }, index) => service.weigh(still, { index, count })),
    );
    const weights = shares[0].map((_, y) => shares.reduce((sum, share) => sum + share[y], 0));
    const data = new Uint8Array(width * height * 4);
    await Promise.all(
      balanceBands(weights, count).map(async (band, i) =>
        data.set(await threads[i].service.draw(band), band.top * width * 4),
      ),
    );
    return { width, height, data };
  } finally {
    await Promise.all(threads.map((thread) => thread.stop()));
  }
}
