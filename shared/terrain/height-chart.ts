// The rough height of the land over a wide square, sampled once and then read cheaply.
import { clamp, lerp } from '../maths/scalar.ts';
import { lengthOf } from '../maths/vector.ts';
import type { Field } from './field/field.ts';
import { createGridLayout, voxelMetres } from './lattice.ts';

const LEVEL = 6;
const SPACING = voxelMetres(LEVEL);
const TILE = createGridLayout(16, 0, 16);
const TILE_METRES = TILE.pitch * SPACING;

export class HeightChart {
  private readonly heights: Float32Array;
  private readonly size: number;
  private readonly left: number;
  private readonly near: number;

  constructor(field: Field, centreX: number, centreZ: number, radius: number) {
    const tiles = Math.ceil((2 * radius) / TILE_METRES) + 1;
    const firstX = Math.floor((centreX - radius) / TILE_METRES);
    const firstZ = Math.floor((centreZ - radius) / TILE_METRES);
    this.left = firstX * TILE_METRES;
    this.near = firstZ * TILE_METRES;
    this.size = tiles * TILE.size;
    this.heights = new Float32Array(this.size * this.size);

    const sampler = field.createSampler(TILE);
    for (let tileZ = 0; tileZ < tiles; tileZ++) {
      for (let tileX = 0; tileX < tiles; tileX++) {
        sampler.moveToColumn(LEVEL, firstX + tileX, firstZ + tileZ);
        const samples = field.kernels.floatsAt(sampler.sample(field.program.ground), TILE.layer);
        for (let row = 0; row < TILE.size; row++) {
          const at = (tileZ * TILE.size + row) * this.size + tileX * TILE.size;
          this.heights.set(samples.subarray(row * TILE.row, (row + 1) * TILE.row), at);
        }
      }
    }
  }

  heightAt(x: number, z: number): number {
    const { heights, size } = this;
    const u = clamp((x - this.left) / SPACING, 0, size - 2);
    const w = clamp((z - this.near) / SPACING, 0, size - 2);
    const at = Math.floor(w) * size + Math.floor(u);
    const north = lerp(heights[at], heights[at + 1], u % 1);
    return lerp(north, lerp(heights[at + size], heights[at + size + 1], u % 1), w % 1);
  }

  /** Rise over run. */
  slopeAt(x: number, z: number): number {
    const half = SPACING / 2;
    const alongX = this.heightAt(x + half, z) - this.heightAt(x - half, z);
    return lengthOf(alongX, 0, this.heightAt(x, z + half) - this.heightAt(x, z - half)) / SPACING;
  }
}
