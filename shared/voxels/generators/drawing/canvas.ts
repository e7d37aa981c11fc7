// The dense grid that a generator draws on. Shapes are given in metres, from the point where the
// object's axis meets the ground, and whatever falls outside the grid is cut off.
import type { Generator } from '../generator.ts';
import { SolidWriter, type Size, type Solid } from '../../solid.ts';
import { Palette } from './palette.ts';

/** Bounds the time and memory that any document can ask for. */
export const MAX_CANVAS_VOXELS = 208;

/** Gives the colour of the voxel whose middle is at a point. */
export type Painter = (x: number, y: number, z: number) => number;

export class Canvas {
  readonly palette = new Palette();
  readonly voxelMetres: number;
  readonly size: Size;
  /** How many columns lie on each side of the one on the axis. */
  readonly reach: number;
  /** How many voxels of a column are below the ground. */
  readonly footing: number;
  /** With y changing fastest, then x. 0 is air. */
  readonly voxels: Uint8Array;
  /** Each column has only air below its bottom and from its top up. */
  readonly bottoms: Uint8Array;
  readonly tops: Uint8Array;

  constructor(generator: Generator, radiusMetres: number, heightMetres: number) {
    const longest = Math.max(2 * radiusMetres, heightMetres + generator.footingMetres);
    // Rounding up and the axis's own column add at most 3 voxels.
    this.voxelMetres = Math.max(generator.voxelMetres, longest / (MAX_CANVAS_VOXELS - 4));
    this.reach = Math.ceil(radiusMetres / this.voxelMetres);
    this.footing = Math.max(1, Math.round(generator.footingMetres / this.voxelMetres));
    const side = 2 * this.reach + 1;
    this.size = [side, this.footing + Math.ceil(heightMetres / this.voxelMetres), side];
    this.voxels = new Uint8Array(side * side * this.size[1]);
    this.bottoms = new Uint8Array(side * side).fill(this.size[1]);
    this.tops = new Uint8Array(side * side);
  }

  get floorMetres(): number {
    return -this.footing * this.voxelMetres;
  }

  /** The height of the middle of a column's `level`th voxel. */
  heightOf(level: number): number {
    return (level + 0.5 - this.footing) * this.voxelMetres;
  }

  /** Fills the voxels whose middles lie between two heights. The column is counted from the axis. */
  fillColumn(i: number, k: number, low: number, high: number, paint: number | Painter): void {
    const { reach, size, voxels, voxelMetres } = this;
    const bottom = Math.max(0, Math.round(low / voxelMetres) + this.footing);
    const top = Math.min(size[1], Math.round(high / voxelMetres) + this.footing);
    if (top <= bottom || Math.abs(i) > reach || Math.abs(k) > reach) return;
    const column = (k + reach) * size[0] + i + reach;
    const first = column * size[1];
    if (bottom < this.bottoms[column]) this.bottoms[column] = bottom;
    if (top > this.tops[column]) this.tops[column] = top;
    if (typeof paint === 'number') {
      for (let at = first + bottom; at < first + top; at++) voxels[at] = paint;
      return;
    }
    for (let level = bottom; level < top; level++)
      voxels[first + level] = paint(i * voxelMetres, this.heightOf(level), k * voxelMetres);
  }

  isAirAt(x: number, y: number, z: number): boolean {
    const { reach, size, voxelMetres } = this;
    const i = Math.round(x / voxelMetres);
    const k = Math.round(z / voxelMetres);
    const level = Math.max(0, Math.floor(y / voxelMetres) + this.footing);
    if (Math.abs(i) > reach || Math.abs(k) > reach || level >= size[1]) return true;
    return this.voxels[((k + reach) * size[0] + i + reach) * size[1] + level] === 0;
  }

  toSolid(): Solid {
    const { size, voxels, bottoms, tops } = this;
    const writer = new SolidWriter(size);
    for (let column = 0; column < tops.length; column++) {
      const first = column * size[1];
      for (let level = bottoms[column]; level < tops[column];) {
        const bottom = level;
        const colour = voxels[first + level];
        while (level < tops[column] && voxels[first + level] === colour) level++;
        if (colour > 0) writer.add(bottom, level, colour);
      }
      writer.endColumn();
    }
    return writer.finish();
  }
}
