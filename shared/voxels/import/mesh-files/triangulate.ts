// Cuts a polygon, which may be concave, into triangles.
import earcut from 'earcut';

/** The axis that the polygon faces most, by Newell's method. */
function findFacingAxis(positions: Float64Array, vertices: Int32Array): number {
  const areas = [0, 1, 2].map((axis) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const sum = vertices.reduce((area, vertex, i) => {
      const [from, to] = [vertex * 3, vertices[(i + 1) % vertices.length] * 3];
      return (
        area + (positions[from + u] - positions[to + u]) * (positions[from + v] + positions[to + v])
      );
    }, 0);
    return Math.abs(sum) || 0;
  });
  return areas.indexOf(Math.max(...areas));
}

/** Three places in `vertices` for each triangle. There are always two fewer triangles than corners. */
export function triangulate(positions: Float64Array, vertices: Int32Array): number[] {
  const axis = findFacingAxis(positions, vertices);
  const flat: number[] = [];
  for (const vertex of vertices)
    flat.push(positions[vertex * 3 + ((axis + 1) % 3)], positions[vertex * 3 + ((axis + 2) % 3)]);
  const corners = flat.every(Number.isFinite) ? earcut(flat) : [];
  // A polygon that is twisted, or has no area, cannot be cut as it is seen. A fan at least keeps its edges.
  const triangleCount = vertices.length - 2;
  if (corners.length === 0 || (triangleCount === 2 && corners.length === 3))
    return Array.from({ length: triangleCount }, (_, i) => [0, i + 1, i + 2]).flat();
  // Corners in a straight line are dropped, which leaves slits of no width, and triangles to spare.
  while (corners.length < triangleCount * 3) corners.push(0);
  return corners;
}
