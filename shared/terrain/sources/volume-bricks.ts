// The extremes of a scan in small bricks, from which any part of it is bounded at once.
import type { Taps } from './resample.ts';
import type { Measurements } from './settings.ts';

const BRICK_SHIFT = 2;

interface Bricks {
  readonly size: readonly number[];
  readonly least: Uint16Array;
  readonly most: Uint16Array;
}

const bricksBySamples = new WeakMap<Measurements['samples'], Bricks>();

function findBricks({ samples, size: [width, height, depth], full }: Measurements): Bricks {
  const known = bricksBySamples.get(samples);
  if (known) return known;
  const size = [width, height, depth].map((side) => ((side - 1) >> BRICK_SHIFT) + 1);
  const most = new Uint16Array(size[0] * size[1] * size[2]);
  const least = most.slice().fill(full);
  for (let y = 0, at = 0; y < height; y++) {
    for (let z = 0; z < depth; z++) {
      const row = ((y >> BRICK_SHIFT) * size[2] + (z >> BRICK_SHIFT)) * size[0];
      for (let x = 0; x < width; x++, at++) {
        const brick = row + (x >> BRICK_SHIFT);
        if (samples[at] < least[brick]) least[brick] = samples[at];
        if (samples[at] > most[brick]) most[brick] = samples[at];
      }
    }
  }
  bricksBySamples.set(samples, { size, least, most });
  return { size, least, most };
}

export function listBricksTouched({ indices, weights }: Taps): number[] {
  const bricks = new Set<number>();
  weights.forEach((weight, tap) => weight > 0 && bricks.add(indices[tap] >> BRICK_SHIFT));
  return [...bricks];
}

/** The least and the greatest sample in the bricks listed along each axis, or 0 if there are none. */
export function boundBricks(
  scan: Measurements,
  touched: Record<'x' | 'y' | 'z', readonly number[]>,
): [number, number] {
  const { size, least, most } = findBricks(scan);
  let low = scan.full;
  let high = 0;
  for (const y of touched.y) {
    for (const z of touched.z) {
      for (const x of touched.x) {
        const brick = (y * size[2] + z) * size[0] + x;
        low = Math.min(low, least[brick]);
        high = Math.max(high, most[brick]);
      }
    }
  }
  return [Math.min(low, high), high];
}
