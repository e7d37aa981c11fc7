// Intersects one triangle with the lines of a picture or a shadow map. An edge is always followed
// downward, so triangles that share it cover each pixel along it exactly once.
import type { Band } from './bands.ts';

export const Facing = { front: 1, back: 2, either: 3 } as const;

export class Spans {
  /** The lines that the last triangle crosses, from `top` up to `bottom`. */
  top = 0;
  bottom = 0;
  /** By line: the first pixel that it covers, the first that it does not, and z at the first. */
  readonly lefts: Int32Array;
  readonly rights: Int32Array;
  readonly starts: Float64Array;
  /** How z changes from one pixel to the next. */
  slope = 0;

  constructor(
    private readonly width: number,
    private readonly band: Band,
  ) {
    this.lefts = new Int32Array(band.bottom);
    this.rights = new Int32Array(band.bottom);
    this.starts = new Float64Array(band.bottom);
  }

  /** The corners are offsets of x, y and z in `points`. Returns false if there is nothing to draw. */
  scan(points: Float64Array, a: number, b: number, c: number, facing: number): boolean {
    const ax = points[a];
    const ay = points[a + 1];
    const bx = points[b];
    const by = points[b + 1];
    const cx = points[c];
    const cy = points[c + 1];
    // With y running down, what looks anticlockwise has a negative area.
    const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    if (!((area < 0 ? Facing.front : area > 0 ? Facing.back : 0) & facing)) return false;

    const high = ay <= by ? (ay <= cy ? a : c) : by <= cy ? b : c;
    const low = ay > by ? (ay > cy ? a : c) : by > cy ? b : c;
    const middle = a + b + c - high - low;
    const highY = points[high + 1];
    const lowY = points[low + 1];
    const top = Math.max(this.band.top, Math.ceil(highY - 0.5));
    const bottom = Math.min(this.band.bottom, Math.ceil(lowY - 0.5));
    if (top >= bottom) return false;
    const { width, lefts, rights, starts } = this;
    if ((ax < 0 && bx < 0 && cx < 0) || (ax > width && bx > width && cx > width)) return false;

    const az = points[a + 2];
    const toB = points[b + 2] - az;
    const toC = points[c + 2] - az;
    const perX = (toB * (cy - ay) - toC * (by - ay)) / area;
    const perY = (toC * (bx - ax) - toB * (cx - ax)) / area;
    const highX = points[high];
    const middleX = points[middle];
    const middleY = points[middle + 1];
    const longLean = (points[low] - highX) / (lowY - highY);
    const upperLean = (middleX - highX) / (middleY - highY);
    const lowerLean = (points[low] - middleX) / (lowY - middleY);
    this.top = top | 0;
    this.bottom = bottom | 0;
    this.slope = perX;
    for (let line = this.top; line < this.bottom; line++) {
      const y = line + 0.5;
      const long = highX + (y - highY) * longLean;
      const short =
        y < middleY ? highX + (y - highY) * upperLean : middleX + (y - middleY) * lowerLean;
      const from = Math.ceil((long < short ? long : short) - 0.5);
      const to = Math.ceil((long < short ? short : long) - 0.5);
      const left = from < 0 ? 0 : from > width ? width : from;
      lefts[line] = left;
      rights[line] = to < 0 ? 0 : to > width ? width : to;
      starts[line] = az + (left + 0.5 - ax) * perX + (y - ay) * perY;
    }
    return true;
  }
}
