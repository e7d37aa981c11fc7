// A surface divided into parts, and the intersection of several such divisions.
import { DisjointSets } from '../../maths/disjoint-sets.ts';
import { fansOf, type Surface } from '../../solids/surface.ts';
import { measureAreas } from '../../voxels/import/mesh/mesh.ts';

export interface Topology {
  /** Pairs of points, each pair once. */
  edges: Uint32Array;
  /** For each point, a third of its triangles' area at rest. */
  areas: Float64Array;
}

/** Parts are numbered in the order of their lowest points, so equal partitions are equal arrays. */
export interface Partition {
  count: number;
  partOf: Uint32Array;
}

/** A label for each point. */
export type Labels = Uint8Array | Uint32Array;

export function topologyOf(surface: Surface): Topology {
  const fans = fansOf(surface);
  const edges: number[] = [];
  fans.forEach((fan, point) =>
    fan.forEach(
      (other, at) => other > point && fan.indexOf(other) === at && edges.push(point, other),
    ),
  );
  const areas = new Float64Array(fans.length);
  const triangleAreas = measureAreas(surface);
  surface.indices.forEach((point, at) => (areas[point] += triangleAreas[Math.floor(at / 3)] / 3));
  return { edges: Uint32Array.from(edges), areas };
}

/** `keys` are equal within a part, and less than the number of points. */
export function numberParts(keys: Uint32Array): Partition {
  const numbers = new Int32Array(keys.length).fill(-1);
  let count = 0;
  const partOf = keys.map((key) => (numbers[key] < 0 ? (numbers[key] = count++) : numbers[key]));
  return { count, partOf };
}

export function areasOf(
  { count, partOf }: { count: number; partOf: Labels },
  pointAreas: Float64Array,
): Float64Array {
  const areas = new Float64Array(count);
  for (let point = 0; point < partOf.length; point++) areas[partOf[point]] += pointAreas[point];
  return areas;
}

/** For each edge, the first labelling in which its ends differ, or their number if they never do. */
export function findPartings({ edges }: Topology, labellings: readonly Labels[]): Uint32Array {
  const partings = new Uint32Array(edges.length / 2).fill(labellings.length);
  for (let index = labellings.length - 1; index >= 0; index--) {
    const labels = labellings[index];
    for (let edge = 0; edge < partings.length; edge++)
      if (labels[edges[edge * 2]] !== labels[edges[edge * 2 + 1]]) partings[edge] = index;
  }
  return partings;
}

/** The connected pieces whose points agree in every labelling. */
export function intersect(
  topology: Topology,
  labellings: readonly Labels[],
  partings = findPartings(topology, labellings),
): Partition {
  const { edges, areas } = topology;
  const sets = new DisjointSets(areas.length);
  partings.forEach((parting, edge) => {
    if (parting >= labellings.length) sets.join(edges[edge * 2], edges[edge * 2 + 1]);
  });
  return numberParts(new Uint32Array(areas.length).map((_, point) => sets.find(point)));
}

/** For each part, how many edges lead to each of its neighbours. */
export function findBorders(
  { edges }: Topology,
  { count, partOf }: Partition,
): Map<number, number>[] {
  const borders = Array.from({ length: count }, () => new Map<number, number>());
  for (let at = 0; at < edges.length; at += 2) {
    const a = partOf[edges[at]];
    const b = partOf[edges[at + 1]];
    if (a === b) continue;
    const length = (borders[a].get(b) ?? 0) + 1;
    borders[a].set(b, length);
    borders[b].set(a, length);
  }
  return borders;
}

/** Three numbers for each part. One with no area takes the plain mean of its points. */
export function centroidsOf(
  { count, partOf }: Partition,
  areas: Float64Array,
  positions: Float32Array,
): Float32Array {
  const partAreas = areasOf({ count, partOf }, areas);
  const sums = new Float64Array(count * 3);
  const totals = new Float64Array(count);
  partOf.forEach((part, point) => {
    const weight = partAreas[part] > 0 ? areas[point] : 1;
    totals[part] += weight;
    for (let axis = 0; axis < 3; axis++)
      sums[part * 3 + axis] += weight * positions[point * 3 + axis];
  });
  return Float32Array.from(sums, (sum, at) => sum / totals[Math.floor(at / 3)]);
}

/** From a point of one list to a point of another. */
export function squaredGap(
  points: Float32Array,
  point: number,
  others: Float32Array,
  other: number,
): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++)
    sum += (points[point * 3 + axis] - others[other * 3 + axis]) ** 2;
  return sum;
}
