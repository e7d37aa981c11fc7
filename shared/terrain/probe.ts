// Asks the land about single points, for moving, aiming and the camera. Between the samples of
// level 0 the density is trilinear, and samples are kept in small bricks around whoever asks.
import { lerp } from '../maths/scalar.ts';
import {
  copyVector,
  createVector,
  normalise,
  scale,
  setVector,
  type Vector,
} from '../maths/vector.ts';
import type { EditedSampler } from './edited-sampler.ts';
import { forEachGridTouched } from './edits/grid-reach.ts';
import { GridCache } from './grid-cache.ts';
import { VOXEL_METRES, createGridLayout, type GridAddress } from './lattice.ts';
import type { Terrain } from './terrain.ts';

/** Seven cells make eight samples a row, which wastes no SIMD lane. */
const BRICK_CELLS = 7;
const BRICK_GRID = createGridLayout(BRICK_CELLS, 0, BRICK_CELLS + 1);
/** About a megabyte, which is plenty for the surroundings of one body. */
const BRICKS_PER_BODY = 512;
/** Shorter than any wall is thick. */
const RAY_STEP_METRES = 0.2;
/** More than the radius of anything that collides. */
const CONTACT_METRES = 0.6;
const RAY_REFINEMENTS = 10;

interface Brick extends GridAddress {
  density: Float32Array;
}

export class Probe {
  /** The way out of the rock at the point last given to `clearanceAt`. */
  readonly normal = createVector();
  private sampler: EditedSampler;
  private readonly bricks: GridCache<Brick>;
  private readonly origin = createVector();
  private readonly inward = createVector();
  private lastBrick: Brick | undefined;

  /** `room` multiplies the size of the cache, for a probe that serves many bodies. */
  constructor(
    readonly terrain: Terrain,
    room = 1,
  ) {
    this.bricks = new GridCache(BRICKS_PER_BODY * room);
    this.sampler = terrain.createSampler(BRICK_GRID);
    terrain.onRemake(() => {
      this.sampler = terrain.createSampler(BRICK_GRID);
      this.lastBrick = undefined;
      this.bricks.clear();
    });
    terrain.onEdit((edit) => {
      this.lastBrick = undefined;
      if (this.bricks.isEmpty) return;
      forEachGridTouched(edit, BRICK_GRID, 0, (x, y, z) => this.bricks.delete(0, x, y, z));
    });
  }

  densityAt(x: number, y: number, z: number): number {
    return this.interpolate(x / VOXEL_METRES, y / VOXEL_METRES, z / VOXEL_METRES, false);
  }

  /** Metres to the surface along `normal`, negative inside rock. Beyond CONTACT_METRES it only says "at least that". */
  clearanceAt(x: number, y: number, z: number): number {
    const density = this.interpolate(x / VOXEL_METRES, y / VOXEL_METRES, z / VOXEL_METRES, true);
    // Midway between two walls the slope vanishes, and dividing by it would promise endless room.
    const estimate = density / Math.max(normalise(this.normal) / VOXEL_METRES, 0.75);
    if (estimate <= 0 || estimate >= CONTACT_METRES) return estimate;
    // The density also leaps in open air, where an edit's or a solid's reach ends. Only a ray can tell.
    const inward = scale(copyVector(this.inward, this.normal), -1);
    return Math.min(
      this.castRay(setVector(this.origin, x, y, z), inward, CONTACT_METRES),
      CONTACT_METRES,
    );
  }

  /** Metres along a unit direction to the first rock: 0 from inside it, Infinity if there is none. */
  castRay(from: Vector, direction: Vector, range: number): number {
    let clear = 0;
    let blocked = 0;
    while (this.densityAlong(from, direction, blocked) >= 0) {
      if (blocked >= range) return Infinity;
      clear = blocked;
      blocked = Math.min(range, blocked + RAY_STEP_METRES);
    }
    for (let i = 0; i < RAY_REFINEMENTS; i++) {
      const middle = (clear + blocked) / 2;
      if (this.densityAlong(from, direction, middle) >= 0) clear = middle;
      else blocked = middle;
    }
    return clear;
  }

  private densityAlong(from: Vector, direction: Vector, metres: number): number {
    return this.densityAt(
      from.x + direction.x * metres,
      from.y + direction.y * metres,
      from.z + direction.z * metres,
    );
  }

  /** Takes lattice coordinates. If asked, leaves the rise per cell in `normal`. */
  private interpolate(x: number, y: number, z: number, withSlope: boolean): number {
    const cellX = Math.floor(x);
    const cellY = Math.floor(y);
    const cellZ = Math.floor(z);
    const brick = this.brickAt(
      Math.floor(cellX / BRICK_CELLS),
      Math.floor(cellY / BRICK_CELLS),
      Math.floor(cellZ / BRICK_CELLS),
    );
    const { density } = brick;
    const { row, layer } = BRICK_GRID;
    const at =
      cellX -
      brick.x * BRICK_CELLS +
      (cellY - brick.y * BRICK_CELLS) * layer +
      (cellZ - brick.z * BRICK_CELLS) * row;
    const u = x - cellX;
    const v = y - cellY;
    const w = z - cellZ;

    // The cell's four upright edges, at this height.
    const northWest = lerp(density[at], density[at + layer], v);
    const northEast = lerp(density[at + 1], density[at + 1 + layer], v);
    const southWest = lerp(density[at + row], density[at + row + layer], v);
    const southEast = lerp(density[at + row + 1], density[at + row + 1 + layer], v);
    const north = lerp(northWest, northEast, u);
    const south = lerp(southWest, southEast, u);
    if (withSlope) {
      const rise = this.blendLayer(density, at + layer, u, w) - this.blendLayer(density, at, u, w);
      setVector(
        this.normal,
        lerp(northEast - northWest, southEast - southWest, w),
        rise,
        south - north,
      );
    }
    return lerp(north, south, w);
  }

  private blendLayer(density: Float32Array, at: number, u: number, w: number): number {
    const next = at + BRICK_GRID.row;
    return lerp(
      lerp(density[at], density[at + 1], u),
      lerp(density[next], density[next + 1], u),
      w,
    );
  }

  private brickAt(x: number, y: number, z: number): Brick {
    const last = this.lastBrick;
    if (last?.x === x && last.y === y && last.z === z) return last;
    return (this.lastBrick =
      this.bricks.get(0, x, y, z) ?? this.createBrick({ level: 0, x, y, z }));
  }

  private createBrick(address: GridAddress): Brick {
    this.sampler.sample(address);
    const density = this.terrain.field.kernels
      .floatsAt(this.sampler.density, BRICK_GRID.count)
      .slice();
    const brick = { ...address, density };
    this.bricks.add(brick);
    return brick;
  }
}
