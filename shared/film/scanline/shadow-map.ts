// A square of depths as the sun sees them. It holds back faces, so a lit surface does not shade itself.
import { projectVertices, type Axes, type PlacedMesh } from './mesh.ts';
import type { Point } from './point.ts';
import { Facing, Spans } from './spans.ts';
import type { SunView } from './sun-space.ts';

export class ShadowMap {
  private readonly depths: Float32Array;
  private readonly spans: Spans;
  /** To texels across, and metres along the rays. */
  private readonly axes: Axes;

  /** Its corner is in the sun's space, and `size` is in texels. */
  constructor(
    readonly sun: SunView,
    readonly left: number,
    readonly top: number,
    readonly texelMetres: number,
    readonly size: number,
  ) {
    this.depths = new Float32Array(size * size).fill(Infinity);
    this.spans = new Spans(size, { top: 0, bottom: size });
    this.axes = sun.axes.map((value, i) => (i < 8 ? value / texelMetres : value));
    this.axes[3] = -left / texelMetres;
    this.axes[7] = -top / texelMetres;
  }

  draw(piece: PlacedMesh): void {
    const { spans, depths, size } = this;
    const { lefts, rights, starts } = spans;
    const { indices } = piece.mesh;
    const points = projectVertices(piece, this.axes);
    const facing = piece.isTwoSided ? Facing.either : Facing.back;
    for (let at = 0; at < indices.length; at += 3) {
      if (!spans.scan(points, indices[at] * 3, indices[at + 1] * 3, indices[at + 2] * 3, facing))
        continue;
      for (let line = spans.top; line < spans.bottom; line++) {
        const end = line * size + rights[line];
        let depth = starts[line];
        for (let texel = line * size + lefts[line]; texel < end; texel++, depth += spans.slope)
          if (depth < depths[texel]) depths[texel] = depth;
      }
    }
  }

  /** From 0 in full shadow to 1, blended from the four texels around a place in the sun's space. */
  lightAt(place: Point): number {
    const { depths, size } = this;
    const x = (place.x - this.left) / this.texelMetres - 0.5;
    const y = (place.y - this.top) / this.texelMetres - 0.5;
    if (!(x >= 0 && y >= 0 && x < size - 1 && y < size - 1)) return 1;
    const at = (y | 0) * size + (x | 0);
    const across = x - (x | 0);
    const { z } = place;
    const upper = (depths[at] < z ? 1 - across : 0) + (depths[at + 1] < z ? across : 0);
    const lower =
      (depths[at + size] < z ? 1 - across : 0) + (depths[at + size + 1] < z ? across : 0);
    return 1 - upper - (lower - upper) * (y - (y | 0));
  }
}
