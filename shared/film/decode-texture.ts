// Turns a texture into pixels and mip levels, with no help from a browser.
import type { Texture } from '../characters/model/model.ts';
import type { Image } from '../characters/posing/body.ts';
import { halve } from './halve.ts';
import { decodePixels, type Image as Pixels } from '../voxels/import/mesh-files/images.ts';

const MAX_SIDE_PIXELS = 2048;

/** Nothing for one that is damaged, or is neither a PNG nor a JPEG. */
export function decodeTexture({ type, bytes }: Texture): Image | undefined {
  let level: Pixels | undefined;
  try {
    level = decodePixels(type, bytes);
  } catch {
    return undefined;
  }
  if (!level) return undefined;
  while (Math.max(level.width, level.height) > MAX_SIDE_PIXELS) level = halve(level);
  const image = { width: level.width, height: level.height, mips: [new Uint8Array(level.data)] };
  while (level.width * level.height > 1) {
    level = halve(level);
    image.mips.push(new Uint8Array(level.data));
  }
  return image;
}
