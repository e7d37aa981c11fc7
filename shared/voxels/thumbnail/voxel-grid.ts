// A solid as a plain array that is small enough to cast rays through on the processor.
import { AXES, createVector, setVector, type Vector } from '../../maths/vector.ts';
import { bottomOf, colourOf, topOf, type Solid } from '../solid.ts';
import { surfaceOf } from '../surface.ts';

const MAX_SIDE_CELLS = 256;
/** Rays cross empty cubes of 8 cells a side in one step. */
const BRICK_SHIFT = 3;
const SIDE_BRICKS = MAX_SIDE_CELLS >> BRICK_SHIFT;
/** Takes a ray over the boundary of a cell. */
const NUDGE = 1e-4;
/** How many cells away a cell's surroundings reach. */
const NEARBY = 2;
const NEARBY_CELLS = (2 * NEARBY + 1) * (2 * NEARBY + 1) * (2 * NEARBY + 1);

export interface Hit {
  readonly point: Vector;
  /** The axis across which the ray came into the cell. */
  axis: keyof Vector;
}

/** How far a ray goes along one axis to leave the cube of `1 << shift` cells that holds `cell`. */
function exitOf(from: number, pace: number, cell: number, shift: number): number {
  return ((((cell >> shift) + Number(pace > 0)) << shift) - from) / pace;
}

function brickOf(x: number, y: number, z: number): number {
  return ((z >> BRICK_SHIFT) * SIDE_BRICKS + (x >> BRICK_SHIFT)) * SIDE_BRICKS + (y >> BRICK_SHIFT);
}

export class VoxelGrid {
  /** In cells. */
  readonly size: Vector;
  /** The side of a cell. */
  private readonly cellVoxels: number;
  private readonly colours: Uint8Array;
  private readonly bricks = new Uint8Array(SIDE_BRICKS * SIDE_BRICKS * SIDE_BRICKS);

  constructor(solid: Solid) {
    this.cellVoxels = Math.ceil(Math.max(...solid.size) / MAX_SIDE_CELLS);
    const sides = solid.size.map((side) => Math.ceil(side / this.cellVoxels));
    this.size = createVector(...sides);
    this.colours = new Uint8Array(sides[0] * sides[1] * sides[2]);
    this.fill(solid);
    // A cell that holds many voxels takes the colour of one that can be seen.
    if (this.cellVoxels > 1) this.fill(surfaceOf(solid));
  }

  /** For whole numbers. It is 0 for air, and outside the grid. */
  colourAt(x: number, y: number, z: number): number {
    const { size } = this;
    if (x < 0 || y < 0 || z < 0 || x >= size.x || y >= size.y || z >= size.z) return 0;
    return this.colours[(z * size.x + x) * size.y + y];
  }

  /** Returns the colour that is met, or 0. No part of the direction may be 0. */
  cast(from: Vector, direction: Vector, hit: Hit): number {
    let [along, end] = [0, Infinity];
    for (const axis of AXES) {
      const [low, high] = [-from[axis], this.size[axis] - from[axis]];
      const enters = Math.min(low / direction[axis], high / direction[axis]);
      if (enters > along) [along, hit.axis] = [enters, axis];
      end = Math.min(end, Math.max(low / direction[axis], high / direction[axis]));
    }
    for (along += NUDGE; along < end; along += NUDGE) {
      const point = setVector(
        hit.point,
        from.x + direction.x * along,
        from.y + direction.y * along,
        from.z + direction.z * along,
      );
      const x = point.x | 0;
      const y = point.y | 0;
      const z = point.z | 0;
      const shift = this.bricks[brickOf(x, y, z)] ? 0 : BRICK_SHIFT;
      const colour = shift === 0 ? this.colourAt(x, y, z) : 0;
      if (colour > 0) return colour;
      const exitX = exitOf(from.x, direction.x, x, shift);
      const exitY = exitOf(from.y, direction.y, y, shift);
      along = Math.min(exitX, exitY, exitOf(from.z, direction.z, z, shift));
      hit.axis = along === exitX ? 'x' : along === exitY ? 'y' : 'z';
    }
    return 0;
  }

  /** Returns the share of the cells around a point that are filled, and sums in `away` the ways from them to it. */
  survey(point: Vector, away: Vector): number {
    let filled = 0;
    setVector(away, 0, 0, 0);
    for (let z = -NEARBY; z <= NEARBY; z++) {
      for (let x = -NEARBY; x <= NEARBY; x++) {
        for (let y = -NEARBY; y <= NEARBY; y++) {
          const height = (point.y | 0) + y;
          if (height >= 0 && !this.colourAt((point.x | 0) + x, height, (point.z | 0) + z)) continue;
          filled++;
          setVector(away, away.x - x, away.y - y, away.z - z);
        }
      }
    }
    return filled / NEARBY_CELLS;
  }

  private fill({ size: [width], starts, runs }: Solid): void {
    const { size, cellVoxels } = this;
    for (let column = 0; column < starts.length - 1; column++) {
      const x = Math.floor((column % width) / cellVoxels);
      const z = Math.floor(column / width / cellVoxels);
      const base = (z * size.x + x) * size.y;
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        const bottom = Math.floor(bottomOf(runs[at]) / cellVoxels);
        const top = Math.ceil(topOf(runs[at]) / cellVoxels);
        for (let y = bottom; y < top; y++) {
          this.colours[base + y] = colourOf(runs[at]);
          this.bricks[brickOf(x, y, z)] = 1;
        }
      }
    }
  }
}
