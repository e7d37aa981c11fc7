// Shrinks a picture to half its size, each pixel the mean of four.
import type { Still } from './frame-renderer.ts';

/** A side of one pixel stays so, and an odd side loses its last row or column. */
export function halve({ width, height, data }: Still): Still {
  const half = { width: Math.max(1, width >> 1), height: Math.max(1, height >> 1) };
  const [right, down] = [width > 1 ? 4 : 0, height > 1 ? 4 * width : 0];
  const mean = (_: number, i: number): number => {
    const [x, y] = [(i >> 2) % half.width, Math.floor((i >> 2) / half.width)];
    const at = 2 * (x * right + y * down) + (i & 3);
    return (data[at] + data[at + right] + data[at + down] + data[at + right + down] + 2) >> 2;
  };
  return { ...half, data: new Uint8Array(4 * half.width * half.height).map(mean) };
}
