// Draws a scene as a small PNG, with the scanline renderer.
import { encode } from 'fast-png';
import type { Still } from '../../shared/film/frame-renderer.ts';
import { prepareStill, type ScanlineStill } from '../../shared/film/scanline/still.ts';
import type { Quality } from '../../shared/terrain/streaming/clip-boxes.ts';

/** The land and the scenery must be gathered for this too. */
export const THUMBNAIL_QUALITY: Quality = 'low';
const [WIDTH, HEIGHT] = [320, 180];

/** Each pixel is the mean of four, which smooths edges. */
function halve({ width, height, data }: Still): Still {
  const row = width * 4;
  const halved = new Uint8Array(data.length / 4).map((_, at) => {
    const pixel = at >> 2;
    const from = Math.floor(pixel / (width / 2)) * 2 * row + (pixel % (width / 2)) * 8 + (at & 3);
    return (data[from] + data[from + 4] + data[from + row] + data[from + row + 4] + 2) >> 2;
  });
  return { width: width / 2, height: height / 2, data: halved };
}

export async function drawThumbnail(
  subject: Pick<ScanlineStill, 'recipe' | 'view' | 'scene'>,
): Promise<Uint8Array> {
  const settings = { quality: THUMBNAIL_QUALITY, width: WIDTH * 2, height: HEIGHT * 2 };
  const { renderer, scene } = prepareStill({ ...subject, ...settings });
  return encode(halve(await renderer.draw(scene)));
}
