// A hull as contour lines: the outlines of its cells at a few heights.
import { createVector, type Vector } from '../../shared/maths/vector.ts';
import type { Hull } from '../../shared/voxels/shapes/hull.ts';
import { voxelAt } from '../../shared/voxels/solid.ts';

const MOST_LAYERS = 10;

const known = new WeakMap<Hull, [Vector, Vector][]>();

/** In the hull's own grid. */
export function contoursOf(hull: Hull): [Vector, Vector][] {
  const found = known.get(hull);
  if (found) return found;
  const { cells } = hull;
  const [width, height, depth] = cells.size;
  const lines: [Vector, Vector][] = [];
  for (let y = 0; y < height; y += Math.ceil(height / MOST_LAYERS)) {
    const isFilled = (x: number, z: number): boolean => voxelAt(cells, x, y, z) > 0;
    const corner = (x: number, z: number): Vector => createVector(x, y + 0.5, z);
    for (let z = 0; z <= depth; z++) {
      for (let x = 0; x <= width; x++) {
        if (isFilled(x, z) !== isFilled(x - 1, z)) lines.push([corner(x, z), corner(x, z + 1)]);
        if (isFilled(x, z) !== isFilled(x, z - 1)) lines.push([corner(x, z), corner(x + 1, z)]);
      }
    }
  }
  known.set(hull, lines);
  return lines;
}
