// Shows how a skin is made: its particles, which part owns each, and its triangles.
import { VERTEX_WORDS, type SkinMesh } from '../../../shared/creatures/skin/skin-mesh.ts';
import type { Viewport } from '../viewport.ts';
import type { Sculptor } from './sculptor.ts';

/** Hues this far apart stay distinct however many parts there are. */
const GOLDEN_DEGREES = 137.5;

export function drawSkinOverlays(
  viewport: Viewport,
  mesh: SkinMesh,
  rise: number,
  shown: Sculptor['overlays'],
): void {
  if (!shown.particles && !shown.ownership && !shown.wireframe) return;
  const { vertices, indices, owners } = mesh;
  const { pen } = viewport;
  const points = Array.from(owners, (_, i) => {
    const at = i * VERTEX_WORDS;
    return viewport.project(
      Float32Array.of(vertices[at], vertices[at + 1] + rise, vertices[at + 2]),
    );
  });
  const facing: number[][] = [];
  for (let first = 0; first < mesh.triangles * 3 && indices[first] < owners.length; first += 3) {
    const corners = [...indices.subarray(first, first + 3)];
    const [a, b, c] = corners.map((corner) => points[corner]);
    if ((b.x - a.x) * (c.y - a.y) < (b.y - a.y) * (c.x - a.x) && a.depth > 0) facing.push(corners);
  }
  const trace = (corners: number[]): void => {
    pen.moveTo(points[corners[2]].x, points[corners[2]].y);
    for (const corner of corners) pen.lineTo(points[corner].x, points[corner].y);
  };

  // Far ones first, so that near limbs cover them.
  for (const corners of shown.ownership
    ? facing.toSorted((p, q) => points[q[0]].depth - points[p[0]].depth)
    : []) {
    pen.beginPath();
    trace(corners);
    const [a, b, c] = corners.map((corner) => owners[corner]);
    pen.strokeStyle = pen.fillStyle = `hsl(${(b === c ? b : a) * GOLDEN_DEGREES} 65% 60%)`;
    pen.lineWidth = 0.6;
    pen.fill();
    pen.stroke();
  }
  if (shown.wireframe) {
    pen.beginPath();
    facing.forEach(trace);
    Object.assign(pen, { strokeStyle: '#10162a88', lineWidth: 0.6 }).stroke();
  }
  pen.fillStyle = '#10162a';
  for (const corner of shown.particles ? new Set(facing.flat()) : [])
    pen.fillRect(points[corner].x - 1.2, points[corner].y - 1.2, 2.4, 2.4);
}
