// The object phase of the scanline Z-buffer: each line gets a list of the triangles that cross it.
// Depth is kept as nearness, its reciprocal, which changes evenly across a triangle's picture.
import { NEAR_METRES, type Lens } from './lens.ts';
import { projectVertices } from './mesh.ts';
import type { Piece } from './piece.ts';
import { Facing, Spans } from './spans.ts';

/** An edge box is one triangle's crossing of one line. Its nearness is that of its left pixel. */
export const [LEFT, RIGHT, NEARNESS, SLOPE, PIECE, TRIANGLE, BOX_FLOATS] = [0, 1, 2, 3, 4, 5, 6];
const FIRST_BOXES = 64;

/** What the near plane leaves of a triangle: up to four corners. */
const clipped = new Float64Array(4 * 3);
const corners = new Int32Array(3);
let onScreen = new Float64Array(0);

function divideByDepth(points: Float64Array): Float64Array {
  if (onScreen.length < points.length) onScreen = new Float64Array(points.length * 2);
  const out = onScreen;
  for (let at = 0; at < points.length; at += 3) {
    const nearness = 1 / points[at + 2];
    out[at] = points[at] * nearness;
    out[at + 1] = points[at + 1] * nearness;
    out[at + 2] = nearness;
  }
  return out;
}

/** Fills `clipped` from `corners`, and returns how many numbers that took. */
function clipToNearPlane(points: Float64Array, screen: Float64Array): number {
  let length = 0;
  for (let corner = 0; corner < 3; corner++) {
    const here = corners[corner];
    const next = corners[(corner + 1) % 3];
    const isAhead = points[here + 2] >= NEAR_METRES;
    if (isAhead) for (let axis = 0; axis < 3; axis++) clipped[length++] = screen[here + axis];
    if (isAhead === points[next + 2] >= NEAR_METRES) continue;
    // Always from the end that is ahead, so that the triangle across this edge is cut at the same point.
    const from = isAhead ? here : next;
    const to = isAhead ? next : here;
    const share = (NEAR_METRES - points[from + 2]) / (points[to + 2] - points[from + 2]);
    for (let axis = 0; axis < 2; axis++)
      clipped[length++] =
        (points[from + axis] + (points[to + axis] - points[from + axis]) * share) / NEAR_METRES;
    clipped[length++] = 1 / NEAR_METRES;
  }
  return length;
}

export class EdgeBoxes {
  readonly pieces: Piece[] = [];
  /** By line: its boxes in the order in which they were added, and how many numbers they fill. */
  readonly lines: Float32Array[];
  readonly lengths: Int32Array;

  constructor(height: number) {
    this.lines = Array.from({ length: height }, () => new Float32Array(FIRST_BOXES * BOX_FLOATS));
    this.lengths = new Int32Array(height);
  }

  /** Replaces all the boxes by those of these pieces, in the lens's band. */
  fill(pieces: readonly Piece[], lens: Lens): void {
    this.lengths.fill(0);
    this.pieces.length = 0;
    const spans = new Spans(lens.width, lens.band);
    for (const piece of pieces) {
      this.pieces.push(piece);
      this.addPiece(piece, projectVertices(piece, lens.axes), spans);
    }
  }

  /** The widths of a line's boxes, summed. */
  pixelsOn(line: number): number {
    const boxes = this.lines[line];
    let pixels = 0;
    for (let at = 0; at < this.lengths[line]; at += BOX_FLOATS)
      pixels += boxes[at + RIGHT] - boxes[at + LEFT];
    return pixels;
  }

  private addPiece({ mesh, isTwoSided }: Piece, points: Float64Array, spans: Spans): void {
    const { indices } = mesh;
    const screen = divideByDepth(points);
    const facing = isTwoSided ? Facing.either : Facing.front;
    for (let at = 0, triangle = 0; at < indices.length; at += 3, triangle++) {
      const a = indices[at] * 3;
      const b = indices[at + 1] * 3;
      const c = indices[at + 2] * 3;
      if (
        points[a + 2] >= NEAR_METRES &&
        points[b + 2] >= NEAR_METRES &&
        points[c + 2] >= NEAR_METRES
      ) {
        if (spans.scan(screen, a, b, c, facing)) this.addBoxes(spans, triangle);
        continue;
      }
      corners[0] = a;
      corners[1] = b;
      corners[2] = c;
      const length = clipToNearPlane(points, screen);
      for (let last = 6; last < length; last += 3)
        if (spans.scan(clipped, 0, last - 3, last, facing)) this.addBoxes(spans, triangle);
    }
  }

  private addBoxes({ top, bottom, lefts, rights, starts, slope }: Spans, triangle: number): void {
    const { lines, lengths } = this;
    for (let line = top; line < bottom; line++) {
      if (lefts[line] >= rights[line]) continue;
      const at = lengths[line];
      let boxes = lines[line];
      if (at === boxes.length) {
        boxes = new Float32Array(at * 2);
        boxes.set(lines[line]);
        lines[line] = boxes;
      }
      boxes[at + LEFT] = lefts[line];
      boxes[at + RIGHT] = rights[line];
      boxes[at + NEARNESS] = starts[line];
      boxes[at + SLOPE] = slope;
      boxes[at + PIECE] = this.pieces.length - 1;
      boxes[at + TRIANGLE] = triangle;
      lengths[line] = at + BOX_FLOATS;
    }
  }
}
