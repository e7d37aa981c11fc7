// Halves a solid's resolution. A coarse voxel is filled if any of its eight is, so nothing thin vanishes
// and a ray may skip whatever is empty here.
import {
  MAX_SIDE_VOXELS,
  SolidWriter,
  bottomOf,
  colourOf,
  topOf,
  type Size,
  type Solid,
} from './solid.ts';
import type { Swatch } from './voxel-object.ts';

/** For each height of the column in hand: how many fine voxels it has, and their colours. */
const counts = new Uint8Array(MAX_SIDE_VOXELS / 2);
const gathered = new Uint8Array((MAX_SIDE_VOXELS / 2) * 8);

/** Of the colours that are there, the one nearest to their mean. A colour from elsewhere could be glass or glow. */
function chooseColour(y: number, channels: Float32Array): number {
  const [first, count] = [y * 8, counts[y]];
  let [red, green, blue] = [0, 0, 0];
  for (let at = first; at < first + count; at++) {
    red += channels[gathered[at] * 3] / count;
    green += channels[gathered[at] * 3 + 1] / count;
    blue += channels[gathered[at] * 3 + 2] / count;
  }
  let [best, least] = [0, Infinity];
  for (let at = first; at < first + count; at++) {
    const from = gathered[at] * 3;
    const gap =
      Math.abs(channels[from] - red) +
      Math.abs(channels[from + 1] - green) +
      Math.abs(channels[from + 2] - blue);
    if (gap < least) [best, least] = [gathered[at], gap];
  }
  return best;
}

/** Adds a fine column's voxels, and notes each coarse height that is new. */
function gather({ size, starts, runs }: Solid, x: number, z: number, heights: number[]): void {
  if (x >= size[0] || z >= size[2]) return;
  for (let at = starts[z * size[0] + x]; at < starts[z * size[0] + x + 1]; at++) {
    for (let y = bottomOf(runs[at]); y < topOf(runs[at]); y++) {
      if (counts[y >> 1] === 0) heights.push(y >> 1);
      gathered[(y >> 1) * 8 + counts[y >> 1]++] = colourOf(runs[at]);
    }
  }
}

export function halveSolid(solid: Solid, palette: readonly Swatch[]): Solid {
  const [width, height, depth] = solid.size.map((side) => Math.ceil(side / 2));
  const size: Size = [width, height, depth];
  const channels = Float32Array.from(
    [0, ...palette.map(({ colour }) => colour)].flatMap((colour) => [
      colour >> 16,
      (colour >> 8) & 0xff,
      colour & 0xff,
    ]),
  );
  const writer = new SolidWriter(size);
  const heights: number[] = [];
  for (let z = 0; z < depth; z++) {
    for (let x = 0; x < width; x++) {
      for (let corner = 0; corner < 4; corner++)
        gather(solid, 2 * x + (corner & 1), 2 * z + (corner >> 1), heights);
      for (const y of heights.sort((a, b) => a - b)) {
        writer.add(y, y + 1, chooseColour(y, channels));
        counts[y] = 0;
      }
      heights.length = 0;
      writer.endColumn();
    }
  }
  return writer.finish();
}
