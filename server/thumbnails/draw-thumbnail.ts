// Draws a scene as a small PNG, with the scanline renderer.
import { encode } from 'fast-png';
import { halve } from '../../shared/film/halve.ts';
import { prepareStill, type ScanlineStill } from '../../shared/film/scanline/still.ts';
import type { Quality } from '../../shared/terrain/streaming/clip-boxes.ts';

/** The land and the scenery must be gathered for this too. */
export const THUMBNAIL_QUALITY: Quality = 'low';
const [WIDTH, HEIGHT] = [320, 180];

/** Each pixel is the mean of four, which smooths edges. */
export async function drawThumbnail(
  subject: Pick<ScanlineStill, 'recipe' | 'view' | 'scene'>,
): Promise<Uint8Array> {
  const settings = { quality: THUMBNAIL_QUALITY, width: WIDTH * 2, height: HEIGHT * 2 };
  const { renderer, scene } = prepareStill({ ...subject, ...settings });
  return encode(halve(await renderer.draw(scene)));
}
