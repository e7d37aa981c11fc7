// Spheres, and spheres that are flattened or drawn out above and below.
import type { Vector } from '../../../maths/vector.ts';
import type { Canvas, Painter } from './canvas.ts';

/** In voxels. A chain of spheres any thinner would touch only at edges and corners. */
const LEAST_RADIUS = 0.9;

/** `above` and `below` are its reach up and down, in radii. */
export function drawBlob(
  canvas: Canvas,
  centre: Vector,
  radiusMetres: number,
  paint: number | Painter,
  above = 1,
  below = above,
): void {
  const { voxelMetres } = canvas;
  const radius = Math.max(radiusMetres / voxelMetres, LEAST_RADIUS);
  const x = centre.x / voxelMetres;
  const z = centre.z / voxelMetres;
  for (let k = Math.ceil(z - radius); k <= z + radius; k++) {
    for (let i = Math.ceil(x - radius); i <= x + radius; i++) {
      const squared = radius * radius - (i - x) * (i - x) - (k - z) * (k - z);
      if (squared <= 0) continue;
      const half = Math.sqrt(squared) * voxelMetres;
      canvas.fillColumn(i, k, centre.y - half * below, centre.y + half * above, paint);
    }
  }
}
