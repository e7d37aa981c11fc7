// The image phase of the scanline Z-buffer: one line's depths, and which triangle each pixel sees.
import {
  BOX_FLOATS,
  LEFT,
  NEARNESS,
  PIECE,
  RIGHT,
  SLOPE,
  TRIANGLE,
  type EdgeBoxes,
} from './edge-boxes.ts';
import { Fragment } from './fragment.ts';
import type { Lens } from './lens.ts';

export const NO_PIECE = -1;

export class LineBuffer {
  readonly nearness: Float32Array;
  /** By pixel: the piece's place in the edge boxes' list, and its triangle. */
  readonly pieces: Int32Array;
  readonly triangles: Int32Array;
  readonly fragment: Fragment;

  constructor(
    private readonly boxes: EdgeBoxes,
    lens: Lens,
  ) {
    this.nearness = new Float32Array(lens.width);
    this.pieces = new Int32Array(lens.width);
    this.triangles = new Int32Array(lens.width);
    this.fragment = new Fragment(lens);
  }

  /** Keeps only what is nearer than `behind`, if that is given. Of two that tie, the earlier stays. */
  resolve(y: number, behind?: Float32Array): void {
    const { nearness, pieces, triangles } = this;
    if (behind) nearness.set(behind);
    else nearness.fill(0);
    pieces.fill(NO_PIECE);
    const boxes = this.boxes.lines[y];
    for (let at = 0, end = this.boxes.lengths[y]; at < end; at += BOX_FLOATS) {
      const left = boxes[at + LEFT] | 0;
      const right = boxes[at + RIGHT] | 0;
      const piece = boxes[at + PIECE] | 0;
      const triangle = boxes[at + TRIANGLE] | 0;
      const hasHoles = this.boxes.pieces[piece].isCutAway !== undefined;
      for (let x = left; x < right; x++) {
        const here = Math.fround(boxes[at + NEARNESS] + boxes[at + SLOPE] * (x - left));
        if (!(here > nearness[x]) || (hasHoles && this.isHole(x, y, piece, triangle))) continue;
        nearness[x] = here;
        pieces[x] = piece;
        triangles[x] = triangle;
      }
    }
  }

  /** Leaves the pixel's painted surface in `fragment`. Returns false if no piece covers it. */
  paint(x: number, y: number): boolean {
    const { fragment } = this;
    fragment.aim(x, y, this.nearness);
    if (this.pieces[x] === NO_PIECE) return false;
    const piece = this.boxes.pieces[this.pieces[x]];
    fragment.interpolate(piece, this.triangles[x]);
    piece.paint(fragment);
    return true;
  }

  private isHole(x: number, y: number, index: number, triangle: number): boolean {
    const piece = this.boxes.pieces[index];
    this.fragment.aim(x, y, this.nearness);
    this.fragment.interpolate(piece, triangle);
    return piece.isCutAway?.(this.fragment) ?? false;
  }
}
