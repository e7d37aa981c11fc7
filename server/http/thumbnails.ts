// Answers requests for thumbnails.
import express, { type RequestHandler, type Response } from 'express';
import type { Store } from '../storage/store.ts';
import { QueueFull } from '../thumbnails/picture-queue.ts';
import type { Thumbnails } from '../thumbnails/thumbnails.ts';

const RETRY_SECONDS = 30;

/** Any other failure goes on to be answered with 500. */
export async function sendThumbnail(
  response: Response,
  thumbnail: Promise<Uint8Array>,
): Promise<void> {
  try {
    const png = Buffer.from(await thumbnail);
    response.set('Cache-Control', 'no-cache').type('png').send(png);
  } catch (error) {
    if (!(error instanceof QueueFull)) throw error;
    response
      .status(503)
      .set('Retry-After', String(RETRY_SECONDS))
      .type('text')
      .send('Too many thumbnails are waiting to be drawn.\n');
  }
}

export function serveWorldThumbnails(store: Store, thumbnails: Thumbnails): RequestHandler {
  const router = express.Router();
  router.get('/worlds/:world/thumbnail.png', async ({ params }, response, next) => {
    const world = await store.findWorld(params.world);
    if (world) await sendThumbnail(response, thumbnails.ofWorld(world));
    else next();
  });
  return router;
}
