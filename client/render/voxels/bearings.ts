// Sorts instances by their bearing from the eye, so that each plane of the sweep meets only those that may lie under it.
import { wrap } from '../../../shared/maths/scalar.ts';
import type { Bounded } from './instance-list.ts';

const BEARINGS = 2048;

export function bearingOf(x: number, z: number): number {
  return (Math.atan2(x, z) / (2 * Math.PI)) * BEARINGS;
}

export function binOf(bearing: number): number {
  return wrap(Math.floor(bearing), BEARINGS);
}

/** Each bin's indices run from its start to the next bin's, and keep the order that they came in. */
export function sortByBearing(instances: readonly Bounded[]): {
  starts: Uint32Array;
  indices: Uint32Array;
} {
  const spans = instances.map(({ x, z, groundRadius }): [number, number] => {
    const sine = groundRadius / Math.hypot(x, z);
    if (sine >= 1) return [0, BEARINGS - 1];
    const half = (Math.asin(sine) / (2 * Math.PI)) * BEARINGS;
    return [Math.floor(bearingOf(x, z) - half), Math.floor(bearingOf(x, z) + half)];
  });
  const starts = new Uint32Array(BEARINGS + 1);
  for (const [first, last] of spans)
    for (let bin = first; bin <= last; bin++) starts[binOf(bin) + 1]++;
  for (let bin = 0; bin < BEARINGS; bin++) starts[bin + 1] += starts[bin];
  const next = starts.slice();
  const indices = new Uint32Array(starts[BEARINGS]);
  spans.forEach(([first, last], index) => {
    for (let bin = first; bin <= last; bin++) indices[next[binOf(bin)]++] = index;
  });
  return { starts, indices };
}
