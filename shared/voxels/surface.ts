// The surface of a solid: the voxels that have air on at least one of their six sides.
import { MAX_SIDE_VOXELS, SolidWriter, bottomOf, colourOf, topOf, type Solid } from './solid.ts';

/** Heights at which a column goes from air to filled and back, in turn. */
class Spans {
  readonly edges = new Int32Array(MAX_SIDE_VOXELS + 2);
  length = 0;

  read({ size, starts, runs }: Solid, x: number, z: number): this {
    this.length = 0;
    if (x < 0 || z < 0 || x >= size[0] || z >= size[2]) return this;
    for (let at = starts[z * size[0] + x]; at < starts[z * size[0] + x + 1]; at++)
      this.add(bottomOf(runs[at]), topOf(runs[at]));
    return this;
  }

  /** Becomes what both have, less `inset` at each end of the first's spans. */
  intersect(first: Spans, second: Spans, inset: number): this {
    this.length = 0;
    for (let i = 0, j = 0; i < first.length && j < second.length;) {
      const top = first.edges[i + 1] - inset;
      this.add(
        Math.max(first.edges[i] + inset, second.edges[j]),
        Math.min(top, second.edges[j + 1]),
      );
      if (top < second.edges[j + 1]) i += 2;
      else j += 2;
    }
    return this;
  }

  private add(bottom: number, top: number): void {
    if (top <= bottom) return;
    if (this.length > 0 && this.edges[this.length - 1] === bottom) this.length--;
    else this.edges[this.length++] = bottom;
    this.edges[this.length++] = top;
  }
}

const [hidden, partly, neighbour] = [new Spans(), new Spans(), new Spans()];

function findHidden(solid: Solid, x: number, z: number): Spans {
  partly.intersect(hidden.read(solid, x, z), neighbour.read(solid, x - 1, z), 1);
  hidden.intersect(partly, neighbour.read(solid, x + 1, z), 0);
  partly.intersect(hidden, neighbour.read(solid, x, z - 1), 0);
  return hidden.intersect(partly, neighbour.read(solid, x, z + 1), 0);
}

export function surfaceOf(solid: Solid): Solid {
  const { size, starts, runs } = solid;
  const writer = new SolidWriter(size);
  for (let column = 0; column < starts.length - 1; column++) {
    if (starts[column] < starts[column + 1]) {
      const { edges, length } = findHidden(solid, column % size[0], Math.floor(column / size[0]));
      for (let at = starts[column], span = 0; at < starts[column + 1]; at++) {
        const top = topOf(runs[at]);
        for (let y = bottomOf(runs[at]); y < top;) {
          while (span < length && edges[span + 1] <= y) span += 2;
          writer.add(y, span < length ? Math.min(top, edges[span]) : top, colourOf(runs[at]));
          y = span < length ? edges[span + 1] : top;
        }
      }
    }
    writer.endColumn();
  }
  return writer.finish();
}
