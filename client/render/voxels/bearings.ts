// Sorts instances by their bearing from the eye, and then from near to far, so that each plane of the sweep
// meets only those that may lie under it. Both are counting sorts.
import type { GrowingBuffer } from '../growing-buffer.ts';
import type { Placed } from './instance-group.ts';

/** A power of two. */
const BEARINGS = 2048;
const BEARINGS_PER_RADIAN = BEARINGS / (2 * Math.PI);
/** A distance's ring is this times its square root, so rings are half a metre wide at 16 m. */
const RING_SCALE = 16;
const RINGS = 2048;

export function binOf(x: number, z: number): number {
  return Math.floor(Math.atan2(x, z) * BEARINGS_PER_RADIAN) & (BEARINGS - 1);
}

/** Turns counts, each stored one place late, into where each one's part of a list starts. */
function accumulate(starts: Uint32Array): void {
  for (let at = 1; at < starts.length; at++) starts[at] += starts[at - 1];
}

export class Bearings {
  /** After `sortInto`, each bin's indices run from its start to the next bin's. */
  readonly starts = new Uint32Array(BEARINGS + 1);
  private readonly next = new Uint32Array(BEARINGS + 1);
  private readonly ringStarts = new Uint32Array(RINGS + 1);
  private count = 0;
  // For each instance. Bins are not yet wrapped around.
  private rings = new Uint16Array(0);
  private firstBins = new Int16Array(0);
  private lastBins = new Int16Array(0);
  private nearestFirst = new Uint32Array(0);

  begin(mostInstances: number): void {
    this.count = 0;
    if (mostInstances <= this.rings.length) return;
    const room = 2 * mostInstances;
    this.rings = new Uint16Array(room);
    this.firstBins = new Int16Array(room);
    this.lastBins = new Int16Array(room);
    this.nearestFirst = new Uint32Array(room);
  }

  /** Returns a distance along the ground, within which lies no part of it or of any that is sorted after it. */
  add({ x, z, groundRadius }: Placed): number {
    const index = this.count++;
    const metres = Math.sqrt(x * x + z * z);
    const gap = Math.max(0, metres - groundRadius);
    const ring = Math.min(Math.floor(Math.sqrt(gap) * RING_SCALE), RINGS - 1);
    this.rings[index] = ring;
    if (gap === 0) {
      this.firstBins[index] = 0;
      this.lastBins[index] = BEARINGS - 1;
    } else {
      const bearing = Math.atan2(x, z);
      const half = Math.asin(groundRadius / metres);
      this.firstBins[index] = Math.floor((bearing - half) * BEARINGS_PER_RADIAN);
      this.lastBins[index] = Math.floor((bearing + half) * BEARINGS_PER_RADIAN);
    }
    return (ring * ring) / (RING_SCALE * RING_SCALE);
  }

  /** Uploads the indices of the instances, in the order in which they were added, bin by bin. */
  sortInto(indices: GrowingBuffer): void {
    const { count, rings, firstBins, lastBins, nearestFirst, ringStarts, starts, next } = this;
    ringStarts.fill(0);
    starts.fill(0);
    for (let index = 0; index < count; index++) {
      ringStarts[rings[index] + 1]++;
      for (let bin = firstBins[index]; bin <= lastBins[index]; bin++)
        starts[(bin & (BEARINGS - 1)) + 1]++;
    }
    accumulate(ringStarts);
    accumulate(starts);
    for (let index = 0; index < count; index++) nearestFirst[ringStarts[rings[index]]++] = index;

    indices.prepare(starts[BEARINGS] * 4);
    const { words } = indices;
    next.set(starts);
    for (let place = 0; place < count; place++) {
      const index = nearestFirst[place];
      for (let bin = firstBins[index]; bin <= lastBins[index]; bin++)
        words[next[bin & (BEARINGS - 1)]++] = index;
    }
    indices.upload(starts[BEARINGS] * 4);
  }
}
