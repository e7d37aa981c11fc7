// Which parts of a mesh are closed. Only those have an inside, and so a winding number.
import { DisjointSets } from '../maths/disjoint-sets.ts';

export interface MeshParts {
  /** For each triangle, the connected part that it is in. */
  readonly partOf: Uint32Array;
  /** The parts in which some edge is not run along as often one way as the other. */
  readonly open: ReadonlySet<number>;
  /** The part with the most triangles. */
  readonly largest: number;
}

/** Vertices in one place count as one, since seams in colour and texture split them. */
function weld(vertices: Float32Array, stride: number): Uint32Array {
  const firsts = new Map<string, number>();
  return Uint32Array.from({ length: vertices.length / stride }, (_, vertex) => {
    const at = vertex * stride;
    const place = `${vertices[at]} ${vertices[at + 1]} ${vertices[at + 2]}`;
    if (!firsts.has(place)) firsts.set(place, vertex);
    return firsts.get(place) ?? vertex;
  });
}

/** Each vertex is `stride` numbers, and starts with its position. */
export function findParts(
  vertices: Float32Array,
  stride: number,
  indices: ArrayLike<number>,
): MeshParts {
  const welded = weld(vertices, stride);
  const sets = new DisjointSets(welded.length);
  const balances = new Map<number, number>();
  for (let at = 0; at < indices.length; at++) {
    const from = welded[indices[at]];
    const to = welded[indices[at % 3 === 2 ? at - 2 : at + 1]];
    const edge = Math.min(from, to) * welded.length + Math.max(from, to);
    balances.set(edge, (balances.get(edge) ?? 0) + Math.sign(to - from));
    sets.join(from, to);
  }
  const open = new Set<number>();
  for (const [edge, balance] of balances)
    if (balance !== 0) open.add(sets.find(edge % welded.length));

  const sizes = new Uint32Array(welded.length);
  let largest = 0;
  const partOf = Uint32Array.from({ length: indices.length / 3 }, (_, triangle) => {
    const part = sets.find(welded[indices[triangle * 3]]);
    if (++sizes[part] > sizes[largest]) largest = part;
    return part;
  });
  return { partOf, open, largest };
}

export function isClosed(
  vertices: Float32Array,
  stride: number,
  indices: ArrayLike<number>,
): boolean {
  return findParts(vertices, stride, indices).open.size === 0;
}
