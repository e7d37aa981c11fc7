// Triangles as the scanline renderer takes them. Places are in metres from the eye, so none is large.
import type { Vector } from '../../maths/vector.ts';

/** A vertex is a position, a normal, and from here on whatever its piece's `paint` reads. */
export const FIRST_VALUE = 6;

export interface Mesh {
  readonly vertices: Float32Array;
  /** Numbers in each vertex. */
  readonly stride: number;
  /** Triangles, anticlockwise from outside. */
  readonly indices: Uint16Array | Uint32Array;
}

export interface PlacedMesh {
  readonly mesh: Mesh;
  /** A 4×4 matrix by columns, which only turns, scales evenly and shifts. */
  readonly matrix: Float32Array;
  readonly isTwoSided: boolean;
}

/** A ball around something. */
export interface Bounds {
  readonly centre: Vector;
  readonly radius: number;
}

/** Three rows of a direction and an offset, each of which takes a place to one coordinate. */
export type Axes = Float64Array;

export function createAxes(rows: readonly Vector[]): Axes {
  return Float64Array.from(rows.flatMap(({ x, y, z }) => [x, y, z, 0]));
}

let points = new Float64Array(0);

/** Three coordinates for each vertex, valid until the next call. A vertex that meshes share gets the same bits. */
export function projectVertices({ mesh, matrix: m }: PlacedMesh, axes: Axes): Float64Array {
  const { vertices, stride } = mesh;
  const length = (vertices.length / stride) * 3;
  if (points.length < length) points = new Float64Array(length * 2);
  const out = points;
  for (let axis = 0; axis < 3; axis++) {
    const x = axes[axis * 4];
    const y = axes[axis * 4 + 1];
    const z = axes[axis * 4 + 2];
    const perX = x * m[0] + y * m[1] + z * m[2];
    const perY = x * m[4] + y * m[5] + z * m[6];
    const perZ = x * m[8] + y * m[9] + z * m[10];
    const offset = x * m[12] + y * m[13] + z * m[14] + axes[axis * 4 + 3];
    for (let from = 0, to = axis; to < length; from += stride, to += 3)
      out[to] =
        vertices[from] * perX + vertices[from + 1] * perY + vertices[from + 2] * perZ + offset;
  }
  return out.subarray(0, length);
}
