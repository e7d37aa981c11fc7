// Triangle surfaces: made from grids of points, swept along paths, mirrored and cut.
import { vec3n } from 'wgpu-matrix';
import { distanceAt, exitPoint, normalAt, type Point, type Shape } from './shapes.ts';

export interface Surface {
  points: Point[];
  normals: Point[];
  /** Triangles, anticlockwise from outside. They need not use every point. */
  indices: number[];
}

/** `count` values, with `t` running from 0 to 1. */
export function along<T>(count: number, make: (t: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => make(i / (count - 1)));
}

/** `count` values, evenly around a circle. */
export function around<T>(count: number, make: (cos: number, sin: number) => T): T[] {
  const step = (2 * Math.PI) / count;
  return Array.from({ length: count }, (_, i) => make(Math.cos(i * step), Math.sin(i * step)));
}

/** Joins rows of points. From outside, with the rows going up, each row runs to the right. */
export function loft(rows: Point[][], { wrapsRows = false, wrapsColumns = false } = {}): Surface {
  const width = rows[0].length;
  const points = rows.flat();
  const indices: number[] = [];
  const at = (row: number, column: number): number =>
    (row % rows.length) * width + (column % width);
  for (let row = 0; row < rows.length - Number(!wrapsRows); row++) {
    for (let column = 0; column < width - Number(!wrapsColumns); column++) {
      const [first, opposite] = [at(row, column), at(row + 1, column + 1)];
      indices.push(first, at(row, column + 1), opposite, first, opposite, at(row + 1, column));
    }
  }
  const normals = points.map(() => [0, 0, 0]);
  for (let i = 0; i < indices.length; i += 3) {
    const corners = indices.slice(i, i + 3);
    const [a, b, c] = corners.map((corner) => points[corner]);
    // Scaled up, since wgpu-matrix takes very short vectors for zero.
    const area = vec3n.scale(vec3n.cross(vec3n.subtract(b, a), vec3n.subtract(c, a)), 1e6);
    for (const corner of corners) vec3n.add(normals[corner], area, normals[corner]);
  }
  return { points, normals: normals.map((normal) => vec3n.normalize(normal)), indices };
}

/** A place on a path: which way is out, and half the width and thickness of what is swept there. */
export interface Station {
  point: Point;
  normal: Point;
  width: number;
  thickness: number;
}

/** Cross-sections, across and out: an ellipse, and a slab with rounded edges. */
export const CORD = around(8, (cos, sin) => [cos, sin]);
export const STRAP = [
  [1, -1],
  [1, 0.55],
  [0.72, 1],
  [-0.72, 1],
  [-1, 0.55],
  [-1, -1],
];

export function sweep(stations: Station[], section: number[][], isLoop = false): Surface {
  const last = stations.length - 1;
  const rows = stations.map(({ point, normal, width, thickness }, i) => {
    const before = stations[i > 0 ? i - 1 : isLoop ? last : 0].point;
    const after = stations[i < last ? i + 1 : isLoop ? 0 : last].point;
    const across = vec3n.normalize(vec3n.cross(normal, vec3n.subtract(after, before)));
    return section.map(([u, v]) =>
      vec3n.addScaled(vec3n.addScaled(point, across, u * width), normal, v * thickness),
    );
  });
  return loft(rows, { wrapsRows: isLoop, wrapsColumns: true });
}

export interface BandOptions {
  /** A point inside the shape, and the normal of the plane through it in which the band lies. */
  centre: Point;
  axis: Point;
  width: number;
  thickness: number;
  section?: number[][];
  steps?: number;
}

/** A hem, cuff or belt that goes right round a shape. */
export function band(shape: Shape, options: BandOptions): Surface {
  const { centre, axis, width, thickness, section = STRAP, steps = 24 } = options;
  const unitAxis = vec3n.normalize(axis);
  const u = vec3n.normalize(vec3n.cross(unitAxis, [0, 0, 1]));
  const v = vec3n.cross(unitAxis, u);
  const stations = around(steps, (cos, sin) => {
    const point = exitPoint(shape, centre, vec3n.addScaled(vec3n.scale(u, cos), v, sin));
    const out = normalAt(shape, point);
    const normal = vec3n.normalize(vec3n.addScaled(out, unitAxis, -vec3n.dot(out, unitAxis)));
    return { point, normal, width, thickness };
  });
  return sweep(stations, section, true);
}

export function mirrorPoint([x, y, z]: Point): Point {
  return [-x, y, z];
}

export function mirrorSurface({ points, normals, indices }: Surface): Surface {
  return {
    points: points.map(mirrorPoint),
    normals: normals.map(mirrorPoint),
    indices: indices.toReversed(),
  };
}

/** A vertex this near a cut counts as on it, which avoids slivers. */
const ON_CUT = 0.0002;

/** Splits a surface exactly along the boundary of a region. */
export function cut(surface: Surface, region: Shape): [inside: Surface, outside: Surface] {
  const points = [...surface.points];
  const normals = [...surface.normals];
  const values = points.map((point) => distanceAt(region, point));
  const sides = values.map((value) => (Math.abs(value) < ON_CUT ? 0 : Math.sign(value)));
  const crossings = new Map<string, number>();

  function crossing(a: number, b: number): number {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    const known = crossings.get(key);
    if (known !== undefined) return known;
    const t = values[a] / (values[a] - values[b]);
    crossings.set(key, points.length);
    normals.push(vec3n.normalize(vec3n.lerp(normals[a], normals[b], t)));
    return points.push(vec3n.lerp(points[a], points[b], t)) - 1;
  }

  function keep(side: number): Surface {
    const indices: number[] = [];
    for (let i = 0; i < surface.indices.length; i += 3) {
      const corners = surface.indices.slice(i, i + 3);
      if (side < 0 && corners.every((corner) => sides[corner] === 0)) continue;
      const polygon = corners.flatMap((a, at) => {
        const b = corners[(at + 1) % 3];
        const kept = sides[a] === -side ? [] : [a];
        return sides[a] * sides[b] < 0 ? [...kept, crossing(a, b)] : kept;
      });
      for (let at = 2; at < polygon.length; at++)
        indices.push(polygon[0], polygon[at - 1], polygon[at]);
    }
    return { points, normals, indices };
  }

  return [keep(-1), keep(1)];
}
