// Gives what has been drawn a skin, such as bark or weathered stone, and one colour inside.
import type { Canvas } from './canvas.ts';

/** Gives the new colour of a voxel that touches air, from its middle and its old colour. */
export type Coating = (x: number, y: number, z: number, colour: number) => number;

export function coat(canvas: Canvas, inside: number, coating: Coating): void {
  const { voxels, bottoms, tops, reach, voxelMetres } = canvas;
  const [side, height] = canvas.size;
  const row = side * height;
  for (let column = 0; column < tops.length; column++) {
    const i = (column % side) - reach;
    const k = Math.floor(column / side) - reach;
    const isAtEdge = Math.abs(i) === reach || Math.abs(k) === reach;
    for (let level = bottoms[column]; level < tops[column]; level++) {
      const at = column * height + level;
      if (voxels[at] === 0) continue;
      const isCovered =
        !isAtEdge &&
        level + 1 < tops[column] &&
        voxels[at + 1] > 0 &&
        (level === 0 || voxels[at - 1] > 0) &&
        voxels[at - height] > 0 &&
        voxels[at + height] > 0 &&
        voxels[at - row] > 0 &&
        voxels[at + row] > 0;
      voxels[at] = isCovered
        ? inside
        : coating(i * voxelMetres, canvas.heightOf(level), k * voxelMetres, voxels[at]);
    }
  }
}
