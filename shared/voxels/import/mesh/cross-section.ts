// Finds exactly which voxels of a slab a triangle overlaps. The part of a triangle that lies within a
// column is convex, so it overlaps every voxel from its lowest point to its highest, and no others.
import { clamp } from '../../../maths/scalar.ts';
import type { Size } from '../../solid.ts';
import type { GridMesh } from './mesh.ts';

/** Each edge of a triangle gives at most both of its clipped ends. */
const MAX_POINTS = 6;

/** The grid's far faces belong to its last voxels. */
export function cellOf(coordinate: number, side: number): number {
  return clamp(Math.floor(coordinate), 0, side - 1);
}

export class CrossSection {
  firstX = 0;
  lastX = 0;
  /** For each x from the first to the last, the heights that the triangle reaches. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** The outline of the part within the slab, seen along z. */
  private readonly xs = new Float64Array(MAX_POINTS);
  private readonly ys = new Float64Array(MAX_POINTS);
  private pointCount = 0;

  constructor(
    private readonly mesh: GridMesh,
    private readonly size: Size,
  ) {
    this.lows = new Float64Array(size[0]);
    this.highs = new Float64Array(size[0]);
  }

  cut(triangle: number, z: number): void {
    const { indices } = this.mesh;
    this.pointCount = 0;
    for (let corner = 0; corner < 3; corner++) {
      const next = (corner + 1) % 3;
      this.clipEdge(indices[triangle * 3 + corner] * 3, indices[triangle * 3 + next] * 3, z);
    }
    this.firstX = this.size[0];
    this.lastX = -1;
    for (let point = 0; point < this.pointCount; point++) {
      const x = cellOf(this.xs[point], this.size[0]);
      this.firstX = Math.min(this.firstX, x);
      this.lastX = Math.max(this.lastX, x);
    }
    for (let x = this.firstX; x <= this.lastX; x++) {
      this.lows[x] = Infinity;
      this.highs[x] = -Infinity;
    }
    for (let point = 0; point < this.pointCount; point++) {
      const next = (point + 1) % this.pointCount;
      if (this.xs[point] <= this.xs[next]) this.traceEdge(point, next);
      else this.traceEdge(next, point);
    }
  }

  private clipEdge(from: number, to: number, z: number): void {
    const { positions } = this.mesh;
    const start = positions[from + 2];
    const end = positions[to + 2];
    if (Math.max(start, end) < z || Math.min(start, end) > z + 1) return;
    const isLevel = start === end;
    this.addPoint(from, to, isLevel ? 0 : (clamp(start, z, z + 1) - start) / (end - start));
    this.addPoint(from, to, isLevel ? 1 : (clamp(end, z, z + 1) - start) / (end - start));
  }

  private addPoint(from: number, to: number, along: number): void {
    const { positions } = this.mesh;
    const point = this.pointCount++;
    this.xs[point] = positions[from] + (positions[to] - positions[from]) * along;
    this.ys[point] = positions[from + 1] + (positions[to + 1] - positions[from + 1]) * along;
  }

  private traceEdge(left: number, right: number): void {
    const { xs, ys, lows, highs, size } = this;
    const last = cellOf(xs[right], size[0]);
    const slope = (ys[right] - ys[left]) / (xs[right] - xs[left]);
    let entry = ys[left];
    for (let x = cellOf(xs[left], size[0]); x <= last; x++) {
      const exit = x === last ? ys[right] : ys[left] + (x + 1 - xs[left]) * slope;
      lows[x] = Math.min(lows[x], entry, exit);
      highs[x] = Math.max(highs[x], entry, exit);
      entry = exit;
    }
  }
}
