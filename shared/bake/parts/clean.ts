// The over-segmentation, which keeps every border that any pose showed, and the cleaning that takes its slivers
// away by going back through the poses.
import { DisjointSets } from '../../maths/disjoint-sets.ts';
import { keyOfEdge } from '../../solids/surface.ts';
import {
  areasOf,
  findPartings,
  intersect,
  numberParts,
  type Partition,
  type Topology,
} from './partition.ts';

const MAX_LABELS = 256;

/** What one pose did to the segments. */
interface Stage {
  /** By segment. */
  labels: Uint8Array;
  /** By label. */
  clusterAreas: Float64Array;
  /** Pairs of neighbouring segments that this pose was the first to tell apart. */
  borders: number[];
}

export interface OverSegmentation extends Partition {
  areas: Float64Array;
  stages: Stage[];
}

export function overSegment(
  topology: Topology,
  labellings: readonly Uint8Array[],
): OverSegmentation {
  const { edges, areas: pointAreas } = topology;
  const partings = findPartings(topology, labellings);
  const partition = intersect(topology, labellings, partings);
  const { count, partOf } = partition;
  const areas = areasOf(partition, pointAreas);
  const samples = new Uint32Array(count);
  partOf.forEach((segment, point) => (samples[segment] = point));
  const stages = labellings.map((ofPoints): Stage => {
    const labels = new Uint8Array(count).map((_, segment) => ofPoints[samples[segment]]);
    return {
      labels,
      clusterAreas: areasOf({ count: MAX_LABELS, partOf: labels }, areas),
      borders: [],
    };
  });
  const seen = new Set<number>();
  partings.forEach((parting, edge) => {
    const [a, b] = [partOf[edges[edge * 2]], partOf[edges[edge * 2 + 1]]];
    if (a === b || seen.has(keyOfEdge(a, b))) return;
    seen.add(keyOfEdge(a, b));
    stages[parting].borders.push(a, b);
  });
  return { ...partition, areas, stages };
}

/** Segments as they merge. One that absorbs another keeps its own number, and so its own signature. */
class Groups {
  private readonly absorbers: Uint32Array;
  /** Those across the borders of the poses gone through so far. Some have since been absorbed. */
  private readonly neighbours: number[][];

  constructor(count: number) {
    this.absorbers = new Uint32Array(count).map((_, segment) => segment);
    this.neighbours = Array.from({ length: count }, (): number[] => []);
  }

  find(segment: number): number {
    const { absorbers } = this;
    while (absorbers[segment] !== segment)
      segment = absorbers[segment] = absorbers[absorbers[segment]];
    return segment;
  }

  connect(a: number, b: number): void {
    this.neighbours[this.find(a)].push(b);
    this.neighbours[this.find(b)].push(a);
  }

  /** Returns whether there was a larger neighbour with another label to take it. */
  mergeAway(group: number, labels: Uint8Array, areas: Float64Array): boolean {
    const around = this.neighbours[group];
    let best = group;
    for (const segment of around) {
      const other = this.find(segment);
      if (labels[other] === labels[group] || areas[other] <= areas[group]) continue;
      if (areas[other] > areas[best] || (areas[other] === areas[best] && other < best))
        best = other;
    }
    if (best === group) return false;
    this.absorbers[group] = best;
    for (const segment of around)
      if (this.find(segment) !== best) this.neighbours[best].push(segment);
    return true;
  }
}

/** `threshold` is from 0 to 1. A larger one takes away larger pieces. */
export function clean(
  { count, partOf, areas, stages }: OverSegmentation,
  threshold: number,
): Partition {
  const groups = new Groups(count);
  // Joining across a pose's borders gives the over-segmentation by the poses before it.
  const earlier = new DisjointSets(count);
  const [groupAreas, earlierAreas] = [new Float64Array(count), new Float64Array(count)];
  let living = Array.from(areas.keys());
  for (const { labels, clusterAreas, borders } of stages.toReversed()) {
    for (let at = 0; at < borders.length; at += 2) {
      groups.connect(borders[at], borders[at + 1]);
      earlier.join(borders[at], borders[at + 1]);
    }
    groupAreas.fill(0);
    earlierAreas.fill(0);
    for (let segment = 0; segment < count; segment++) {
      groupAreas[groups.find(segment)] += areas[segment];
      earlierAreas[earlier.find(segment)] += areas[segment];
    }
    living = living.filter((group) => groups.find(group) === group);
    // The result depends on the order, so that is fixed.
    let removable = living
      .filter((group) => {
        const whole = Math.min(clusterAreas[labels[group]], earlierAreas[earlier.find(group)]);
        return groupAreas[group] <= threshold * whole;
      })
      .sort((a, b) => groupAreas[a] - groupAreas[b] || a - b);
    for (let before = Infinity; removable.length < before;) {
      before = removable.length;
      removable = removable.filter((group) => !groups.mergeAway(group, labels, groupAreas));
    }
  }
  return numberParts(partOf.map((segment) => groups.find(segment)));
}
