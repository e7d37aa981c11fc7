// A welded triangle mesh: triangles that meet share their vertices, so it can be walked over and pulled.
import { gather, weldByPosition } from '../maths/points.ts';
import { clamp } from '../maths/scalar.ts';
import { lengthOf } from '../maths/vector.ts';

export interface Surface {
  /** Three for each vertex. */
  readonly positions: Float32Array;
  /** Three for each triangle, anticlockwise from outside. */
  readonly indices: Uint32Array;
}

/** For each vertex, the other two corners of each of its triangles, as pairs. */
export type Fans = readonly (readonly number[])[];

const knownFans = new WeakMap<Uint32Array, Fans>();

export function fansOf({ positions, indices }: Surface): Fans {
  const known = knownFans.get(indices);
  if (known) return known;
  const fans = Array.from({ length: positions.length / 3 }, (): number[] => []);
  for (let at = 0; at < indices.length; at += 3)
    for (let i = 0; i < 3; i++)
      fans[indices[at + i]].push(indices[at + ((i + 1) % 3)], indices[at + ((i + 2) % 3)]);
  knownFans.set(indices, fans);
  return fans;
}

export function pointOf(positions: Float32Array, vertex: number): Float32Array {
  return positions.subarray(vertex * 3, vertex * 3 + 3);
}

export function gapBetween(positions: Float32Array, a: number, b: number): number {
  return lengthOf(
    positions[a * 3] - positions[b * 3],
    positions[a * 3 + 1] - positions[b * 3 + 1],
    positions[a * 3 + 2] - positions[b * 3 + 2],
  );
}

/** In radians, between two sides of a triangle. It is 0 if either has no length. */
export function angleBetween(side: number, other: number, opposite: number): number {
  const cosine = (side * side + other * other - opposite * opposite) / (2 * side * other);
  return Number.isFinite(cosine) ? Math.acos(clamp(cosine, -1, 1)) : 0;
}

/** The place in `indices` of the next corner round the same triangle. */
export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

/** The same for both directions along an edge. */
export function keyOfEdge(a: number, b: number): number {
  return Math.min(a, b) * 2 ** 26 + Math.max(a, b);
}

/** Joins vertices that are in one place, and drops triangles that collapse and vertices that are not used. */
export function weld(loose: Surface): Surface {
  const firsts = weldByPosition(loose);
  const numbers = new Map<number, number>();
  const indices: number[] = [];
  for (let at = 0; at < loose.indices.length; at += 3) {
    const [a, b, c] = loose.indices.subarray(at, at + 3).map((vertex) => firsts[vertex]);
    if (a === b || b === c || c === a) continue;
    for (const vertex of [a, b, c]) {
      const number = numbers.get(vertex) ?? numbers.size;
      numbers.set(vertex, number);
      indices.push(number);
    }
  }
  return {
    positions: gather(new Float32Array(numbers.size * 3), loose.positions, [...numbers.keys()]),
    indices: Uint32Array.from(indices),
  };
}
