// Brings a partition to an exact number of parts, by their sizes alone.
import { boundsOf, gather } from '../../maths/points.ts';
import {
  areasOf,
  centroidsOf,
  findBorders,
  numberParts,
  squaredGap,
  type Partition,
  type Topology,
} from './partition.ts';

/** The smallest join whichever neighbour they touch most, or if they touch none the nearest that stays. */
function mergeSmallest(
  topology: Topology,
  rest: Float32Array,
  partition: Partition,
  count: number,
): Partition {
  const areas = areasOf(partition, topology.areas);
  const borders = findBorders(topology, partition);
  const centroids = centroidsOf(partition, topology.areas, rest);
  const leaving = Array.from(areas.keys()).sort((a, b) => areas[a] - areas[b] || a - b);
  const staying = leaving.splice(-count);
  const homes = Uint32Array.from(areas.keys());
  for (const part of leaving) {
    const border = borders[part];
    const gapTo = (other: number): number => squaredGap(centroids, part, centroids, other);
    const home =
      border.size > 0
        ? [...border].reduce((best, other) => (other[1] > best[1] ? other : best))[0]
        : staying.reduce((best, other) => (gapTo(other) < gapTo(best) ? other : best));
    homes[part] = home;
    for (const [other, edges] of border) {
      borders[other].delete(part);
      if (other === home) continue;
      const length = (borders[home].get(other) ?? 0) + edges;
      borders[home].set(other, length);
      borders[other].set(home, length);
    }
  }
  for (const part of leaving.toReversed()) homes[part] = homes[homes[part]];
  return numberParts(partition.partOf.map((part) => homes[part]));
}

/** The largest are halved across their longest sides. Parts that only slide or stretch are found in no other way. */
function splitLargest(
  { areas }: Topology,
  rest: Float32Array,
  partition: Partition,
  count: number,
): Partition {
  const parts = Array.from({ length: partition.count }, (): number[] => []);
  partition.partOf.forEach((part, point) => parts[part].push(point));
  const sizeOf = (points: number[]): number =>
    points.length < 2 ? -1 : points.reduce((sum, point) => sum + areas[point], 0);
  const sizes = parts.map(sizeOf);
  while (parts.length < count) {
    const largest = sizes.indexOf(Math.max(...sizes));
    const points = parts[largest];
    const { size } = boundsOf(gather(new Float32Array(points.length * 3), rest, points));
    const axis = size.indexOf(Math.max(...size));
    points.sort((a, b) => rest[a * 3 + axis] - rest[b * 3 + axis]);
    const half = points.splice(points.length >> 1);
    parts.push(half);
    sizes.push(sizeOf(half));
    sizes[largest] = sizeOf(points);
  }
  const keys = new Uint32Array(areas.length);
  parts.forEach((points, part) => points.forEach((point) => (keys[point] = part)));
  return numberParts(keys);
}

/** There cannot be more parts than points. */
export function toExactCount(
  topology: Topology,
  rest: Float32Array,
  partition: Partition,
  wanted: number,
): Partition {
  const count = Math.min(wanted, topology.areas.length);
  if (partition.count === count) return partition;
  return (partition.count > count ? mergeSmallest : splitLargest)(topology, rest, partition, count);
}
