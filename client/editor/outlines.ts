// Boxes and control nets, as lines to draw over the picture.
import { vec3, type Mat4, type Vec3 } from 'wgpu-matrix';
import { RING_POINTS, type Net } from '../../shared/figures/figure.ts';
import { controlPoint } from '../../shared/figures/modelling/tessellate.ts';
import type { Viewport } from './viewport.ts';

/** Bit n of a corner's number is its side along axis n. */
export const UNIT_BOX_EDGES: Vec3[][] = Array.from({ length: 8 }, (_, corner) =>
  [1, 2, 4]
    .filter((bit) => !(corner & bit))
    .map((bit) =>
      [corner, corner | bit].map((end) => vec3.create(end & 1, (end >> 1) & 1, end >> 2)),
    ),
).flat();

export function transformLines(lines: readonly Vec3[][], matrix: Mat4): Vec3[][] {
  return lines.map((line) => line.map((point) => vec3.transformMat4(point, matrix)));
}

/** A voxel object has no net, and shows as its box. */
export function listNetLines(net: Net | undefined, box: Mat4): Vec3[][] {
  if (!net) return transformLines(UNIT_BOX_EDGES, box);
  const round = Array.from({ length: RING_POINTS + 1 }, (_, point) => point);
  const pointAt = (ring: number, point: number): Vec3 => vec3.clone(controlPoint(net, ring, point));
  const rings = net.map((_, ring) => round.map((point) => pointAt(ring, point)));
  const ribs = round.slice(1).map((point) => net.map((_, ring) => pointAt(ring, point)));
  return transformLines([...rings, ...ribs], box);
}

/** Many thin lines in one stroke. */
export function drawLines(viewport: Viewport, lines: readonly Vec3[][], colour: string): void {
  const { pen } = viewport;
  pen.beginPath();
  for (const line of lines) {
    const points = line.map((point) => viewport.project(point));
    if (points.some(({ depth }) => depth <= 0)) continue;
    pen.moveTo(points[0].x, points[0].y);
    for (const { x, y } of points.slice(1)) pen.lineTo(x, y);
  }
  Object.assign(pen, { strokeStyle: colour, lineWidth: 1 }).stroke();
}
