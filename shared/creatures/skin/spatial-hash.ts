// Finds the points near a place. Cells wrap around, so far-apart points can share a bucket, and are told apart by distance.

const BITS = 4;
const MASK = (1 << BITS) - 1;

function bucketOf(x: number, y: number, z: number): number {
  return (x & MASK) | ((y & MASK) << BITS) | ((z & MASK) << (2 * BITS));
}

export class SpatialHash {
  /** What the last search found. */
  found = new Int32Array(0);
  private readonly firsts = new Int32Array(1 << (3 * BITS));
  private nexts = new Int32Array(0);
  private points: Float32Array = new Float32Array(0);
  private stride = 3;
  private cellsPerMetre = 1;

  /** Each point is the first three of `stride` numbers. */
  build(points: Float32Array, stride: number, count: number, cellMetres: number): void {
    if (this.nexts.length < count) {
      this.nexts = new Int32Array(2 * count);
      this.found = new Int32Array(2 * count);
    }
    const { firsts, nexts } = this;
    const scale = (this.cellsPerMetre = 1 / cellMetres);
    this.points = points;
    this.stride = stride;
    firsts.fill(-1);
    for (let i = 0, at = 0; i < count; i++, at += stride) {
      const bucket = bucketOf(
        Math.floor(points[at] * scale),
        Math.floor(points[at + 1] * scale),
        Math.floor(points[at + 2] * scale),
      );
      nexts[i] = firsts[bucket];
      firsts[bucket] = i;
    }
  }

  /** Returns how many it has put in `found`. */
  search(x: number, y: number, z: number, radius: number): number {
    const { firsts, nexts, points, stride, found, cellsPerMetre } = this;
    const left = Math.floor((x - radius) * cellsPerMetre);
    const bottom = Math.floor((y - radius) * cellsPerMetre);
    const near = Math.floor((z - radius) * cellsPerMetre);
    // A wide search stops before it comes round to its first bucket again.
    const right = Math.min(Math.floor((x + radius) * cellsPerMetre), left + MASK);
    const top = Math.min(Math.floor((y + radius) * cellsPerMetre), bottom + MASK);
    const far = Math.min(Math.floor((z + radius) * cellsPerMetre), near + MASK);
    let count = 0;
    for (let k = near; k <= far; k++) {
      for (let j = bottom; j <= top; j++) {
        for (let i = left; i <= right; i++) {
          for (let point = firsts[bucketOf(i, j, k)]; point >= 0; point = nexts[point]) {
            const dx = points[point * stride] - x;
            const dy = points[point * stride + 1] - y;
            const dz = points[point * stride + 2] - z;
            if (dx * dx + dy * dy + dz * dz < radius * radius) found[count++] = point;
          }
        }
      }
    }
    return count;
  }
}
