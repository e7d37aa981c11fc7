// Keeps only the samples that a track needs, after David Douglas and Thomas Peucker, "Algorithms for the
// Reduction of the Number of Points Required to Represent a Digitized Line or its Caricature".
import { quatn, vec3n } from 'wgpu-matrix';

/** For rotations, this is about half of the angle between them, in radians. */
export function gapBetweenValues(a: readonly number[], b: readonly number[]): number {
  const gapWith = (sign: number): number => Math.hypot(...a.map((value, i) => value - sign * b[i]));
  return a.length === 4 ? Math.min(gapWith(1), gapWith(-1)) : gapWith(1);
}

/** The samples to keep after `first`, up to `last`. */
function pickBetween(
  samples: number[][],
  first: number,
  last: number,
  tolerance: number,
): number[] {
  const mix = samples[0].length === 4 ? quatn.slerp : vec3n.lerp;
  let worst = { at: first, error: 0 };
  for (let at = first + 1; at < last; at++) {
    const mixed = mix(samples[first], samples[last], (at - first) / (last - first), []);
    const error = gapBetweenValues(samples[at], mixed);
    if (error > worst.error) worst = { at, error };
  }
  if (worst.error <= tolerance) return [last];
  return [
    ...pickBetween(samples, first, worst.at, tolerance),
    ...pickBetween(samples, worst.at, last, tolerance),
  ];
}

/** The indices of the evenly spaced samples from which all the rest follow, within `tolerance`. */
export function pickKeys(samples: number[][], tolerance: number): number[] {
  const isStill = samples.every((sample) => gapBetweenValues(sample, samples[0]) <= tolerance);
  return isStill ? [0] : [0, ...pickBetween(samples, 0, samples.length - 1, tolerance)];
}
