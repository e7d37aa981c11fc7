// Turns a character's texture into pixels and mip levels, where there is no browser to do it.
import type { Texture } from '../../shared/characters/model/model.ts';
import type { Image } from '../../shared/characters/posing/body.ts';
import {
  decodePixels,
  type Image as Pixels,
} from '../../shared/voxels/import/mesh-files/images.ts';

const MAX_SIDE_PIXELS = 2048;

function halve({ width, height, data }: Pixels): Pixels {
  const half = { width: Math.max(1, width >> 1), height: Math.max(1, height >> 1) };
  const [right, down] = [width > 1 ? 4 : 0, height > 1 ? 4 * width : 0];
  const mean = (_: number, i: number): number => {
    const [x, y] = [(i >> 2) % half.width, Math.floor((i >> 2) / half.width)];
    const at = 2 * (x * right + y * down) + (i & 3);
    return (data[at] + data[at + right] + data[at + down] + data[at + right + down] + 2) >> 2;
  };
  return { ...half, data: new Uint8Array(4 * half.width * half.height).map(mean) };
}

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
