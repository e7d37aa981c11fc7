// Distances over a surface, by Dijkstra's method. Paths along edges alone zigzag, which would give a long pull
// ridges, so they also cross triangles, after Marcin Novotni and Reinhard Klein, "Computing Geodesic Distances
// on Triangular Meshes".
import { vec3, type Vec3 } from 'wgpu-matrix';
import { MinHeap } from '../maths/min-heap.ts';
import { fansOf, gapBetween, nextCorner, pointOf, type Surface } from './surface.ts';

/**
 * Lays a triangle flat with a at the origin and b along x, and finds the source on the far side from its
 * distances to them. Gives the straight way from there to c, or infinity if that misses the edge.
 */
function crossTriangle(toA: number, toB: number, ab: number, ac: number, bc: number): number {
  const sourceX = (toA * toA - toB * toB + ab * ab) / (2 * ab);
  const cornerX = (ac * ac - bc * bc + ab * ab) / (2 * ab);
  const behind = Math.sqrt(toA * toA - sourceX * sourceX);
  const ahead = Math.sqrt(ac * ac - cornerX * cornerX);
  const crossingX = sourceX + ((cornerX - sourceX) * behind) / (behind + ahead);
  return crossingX >= 0 && crossingX <= ab
    ? Math.hypot(cornerX - sourceX, behind + ahead)
    : Infinity;
}

/** Smaller gains than this share are not passed on, so that the search ends. */
const LEAST_GAIN = 1e-4;

/** From the nearest source. Vertices more than an edge beyond `range` are left at infinity. */
export function measureDistances(
  surface: Surface,
  sources: Iterable<number>,
  range: number,
): Float64Array {
  const { positions } = surface;
  const fans = fansOf(surface);
  const distances = new Float64Array(fans.length).fill(Infinity);
  const queue = new MinHeap();
  const offer = (vertex: number, distance: number): void => {
    if (distance >= distances[vertex] * (1 - LEAST_GAIN)) return;
    distances[vertex] = distance;
    if (distance < range) queue.push(vertex, distance);
  };
  const spread = (a: number, b: number, c: number): void => {
    const ac = gapBetween(positions, a, c);
    offer(c, distances[a] + ac);
    if (distances[b] === Infinity) return;
    const [ab, bc] = [gapBetween(positions, a, b), gapBetween(positions, b, c)];
    offer(c, crossTriangle(distances[a], distances[b], ab, ac, bc));
  };
  for (const source of sources) offer(source, 0);
  for (let next = queue.pop(); next; next = queue.pop()) {
    const { item: vertex, key } = next;
    if (key > distances[vertex]) continue;
    const fan = fans[vertex];
    for (let at = 0; at < fan.length; at += 2) {
      spread(vertex, fan[at], fan[at + 1]);
      spread(vertex, fan[at + 1], fan[at]);
    }
  }
  return distances;
}

/** The line on which distances equal `level`, as pairs of points. */
export function traceContour(
  { positions, indices }: Surface,
  distances: Float64Array,
  level: number,
): Vec3[] {
  const points: Vec3[] = [];
  indices.forEach((a, at) => {
    const b = indices[nextCorner(at)];
    if (distances[a] < level === distances[b] < level) return;
    const [near, far] = distances[a] < level ? [a, b] : [b, a];
    const share = (level - distances[near]) / (distances[far] - distances[near]);
    points.push(vec3.lerp(pointOf(positions, near), pointOf(positions, far), share));
  });
  return points;
}
