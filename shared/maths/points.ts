// Operations on lists of points, each of which is three numbers.
import { vec3, type Mat4Arg } from 'wgpu-matrix';

/** Points closer than this share of the mesh's size are in the same place. */
const WELD_SHARE = 1e-5;

export function transformPoints<Points extends Float32Array>(
  points: Points,
  matrix: Mat4Arg,
): Points {
  for (let at = 0; at < points.length; at += 3) {
    const point = points.subarray(at, at + 3);
    vec3.transformMat4(point, matrix, point);
  }
  return points;
}

export interface Bounds {
  low: number[];
  high: number[];
  size: number[];
}

export function boundsOf(points: Float32Array): Bounds {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  points.forEach((value, at) => {
    low[at % 3] = Math.min(low[at % 3], value);
    high[at % 3] = Math.max(high[at % 3], value);
  });
  return { low, high, size: high.map((value, axis) => value - low[axis]) };
}

/** For each vertex, the first that is in the same place. */
export function weldByPosition({ positions }: { positions: Float32Array }): Uint32Array {
  const { low, size } = boundsOf(positions);
  const step = Math.max(...size) * WELD_SHARE;
  const cellsPerSide = 1 / WELD_SHARE + 2;
  const firsts = new Map<number, number>();
  return new Uint32Array(positions.length / 3).map((_, vertex) => {
    let cell = 0;
    for (let axis = 0; axis < 3; axis++)
      cell = cell * cellsPerSide + Math.round((positions[vertex * 3 + axis] - low[axis]) / step);
    const first = firsts.get(cell) ?? vertex;
    firsts.set(cell, first);
    return first;
  });
}

/** Fills `out` with the values of the chosen vertices. */
export function gather<Out extends { length: number; [at: number]: number }>(
  out: Out,
  values: ArrayLike<number>,
  chosen: ArrayLike<number>,
): Out {
  const width = out.length / chosen.length;
  for (let vertex = 0; vertex < chosen.length; vertex++)
    for (let i = 0; i < width; i++) out[vertex * width + i] = values[chosen[vertex] * width + i];
  return out;
}
