// Finds the voxel of a shell that a ray meets, for aiming.
import { AXES, addScaled, createVector, type Vector } from '../maths/vector.ts';
import { LAST_ELEMENT, MAX_DRAW, MAX_SKIP, TILE_DEPTH, TILE_WIDTH, type Shell } from './shell.ts';

/** A point on a border is looked up this many voxels beyond it. */
const NUDGE = 1e-4;

export interface Pick {
  /** In voxels along the ray. */
  range: number;
  /** 0xRRGGBB. */
  colour: number;
}

/** The colour's number, or 0 for air. The point is in the finest level's voxels, and within the grid. */
function colourAt({ size, levels }: Shell, level: number, point: Vector): number {
  const words = levels[level];
  const [x, y, z] = AXES.map((axis) => Math.floor(point[axis]) >> level);
  const tilesPerRow = Math.ceil(size[0] / (TILE_WIDTH << level));
  const tile = words[Math.floor(z / TILE_DEPTH) * tilesPerRow + Math.floor(x / TILE_WIDTH)];
  const halfAt = (half: number): number =>
    (words[tile + (half >> 1)] >>> ((half & 1) * 16)) & 0xffff;
  const start = halfAt((z % TILE_DEPTH) * TILE_WIDTH + (x % TILE_WIDTH));
  for (let at = start, height = 0, drawn = 0; start > 0; at++) {
    const element = halfAt(at);
    const bottom = height + (element & MAX_SKIP);
    const draw = Math.floor(element / (MAX_SKIP + 1)) & MAX_DRAW;
    if (y < bottom) break;
    if (y < bottom + draw) {
      const byte = start * 2 - 1 - drawn - (y - bottom);
      return (halfAt(byte >> 1) >> ((byte & 1) * 8)) & 0xff;
    }
    if (element & LAST_ELEMENT) break;
    height = bottom + draw;
    drawn += draw;
  }
  return 0;
}

/** The ray is in voxels, and its direction has unit length. It strides over the coarsest empty cell that it is in. */
export function pickVoxel(
  shell: Shell,
  from: Vector,
  way: Vector,
  limit: number,
): Pick | undefined {
  let [range, end] = [0, limit];
  AXES.forEach((axis, i) => {
    const borders = [0, shell.size[i]].map(
      (border) => (border - from[axis]) / (way[axis] || 1e-12),
    );
    range = Math.max(range, Math.min(...borders));
    end = Math.min(end, Math.max(...borders));
  });
  const point = createVector();
  while (range + NUDGE < end) {
    addScaled(point, from, way, range + NUDGE);
    let level = shell.levels.length - 1;
    while (level >= 0 && colourAt(shell, level, point) > 0) level--;
    if (level < 0) return { range, colour: shell.palette[colourAt(shell, 0, point) - 1].colour };
    const side = 1 << level;
    const exits = AXES.map((axis) => {
      const border = (Math.floor(point[axis] / side) + Number(way[axis] > 0)) * side;
      return way[axis] === 0 ? Infinity : (border - from[axis]) / way[axis];
    });
    range = Math.max(Math.min(...exits), range + NUDGE);
  }
  return undefined;
}
