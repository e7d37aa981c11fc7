// Turns a texture's file into pixels and mip levels, with the browser's own decoders.
import type { Texture } from '../../shared/characters/model/model.ts';
import type { Image } from '../../shared/characters/posing/body.ts';

/** Larger textures are scaled down, since a character is rarely even this tall on screen. */
const MAX_SIDE_PIXELS = 2048;

/** Resolves to nothing for a file that the browser cannot read. */
export async function decodeImage({ type, bytes }: Texture): Promise<Image | undefined> {
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type });
  const bitmap = await createImageBitmap(blob, { colorSpaceConversion: 'none' }).catch(
    () => undefined,
  );
  if (!bitmap) return undefined;
  const [width, height] = [bitmap.width, bitmap.height].map((side) =>
    Math.min(side, MAX_SIDE_PIXELS),
  );
  const mips: Image['mips'] = [];
  let source: CanvasImageSource = bitmap;
  for (let level = 0; Math.max(width, height) >> level > 0; level++) {
    const canvas = new OffscreenCanvas(Math.max(1, width >> level), Math.max(1, height >> level));
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (!context) return undefined;
    context.drawImage(source, 0, 0, canvas.width, canvas.height);
    mips.push(new Uint8Array(context.getImageData(0, 0, canvas.width, canvas.height).data.buffer));
    source = canvas;
  }
  bitmap.close();
  return { width, height, mips };
}
