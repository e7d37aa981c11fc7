// Convex shapes with flat faces: boulders, prisms and dressed stones.
import { addScaled, dot, scale, type Vector } from '../../../maths/vector.ts';
import { directionOf } from '../points.ts';
import type { Canvas, Painter } from './canvas.ts';

/** The inside is where a point's dot product with `normal`, of any length, is at most `offset`. */
export interface Face {
  normal: Vector;
  offset: number;
}

/** A hull's own -z points along the yaw and pitch, and its x stays level. */
export interface Pose {
  centre: Vector;
  yaw: number;
  pitch: number;
}

/** A face this near to upright is taken as upright, to keep from dividing by nothing. */
const LEAST_SLOPE = 1e-6;

/** Takes faces from a hull's own space to the canvas's. */
export function placeFaces(faces: readonly Face[], { centre, yaw, pitch }: Pose): Face[] {
  const [right, up] = [directionOf(yaw + 90), directionOf(yaw, pitch + 90)];
  return faces.map(({ normal: { x, y, z }, offset }) => {
    const normal = scale(directionOf(yaw, pitch), -z);
    addScaled(normal, addScaled(normal, normal, right, x), up, y);
    return { normal, offset: offset + dot(normal, centre) };
  });
}

/** Draws the part that is within `reachMetres` of its centre along x and z. */
export function drawHull(
  canvas: Canvas,
  faces: readonly Face[],
  pose: Pose,
  reachMetres: number,
  paint: number | Painter,
): void {
  const { voxelMetres } = canvas;
  const placed = placeFaces(faces, pose);
  const reach = reachMetres / voxelMetres;
  const [x, z] = [pose.centre.x / voxelMetres, pose.centre.z / voxelMetres];
  for (let k = Math.ceil(z - reach); k <= z + reach; k++) {
    for (let i = Math.ceil(x - reach); i <= x + reach; i++) {
      let low = canvas.floorMetres;
      let high = Infinity;
      for (let face = 0; face < placed.length && low < high; face++) {
        const { normal, offset } = placed[face];
        const room = offset - (normal.x * i + normal.z * k) * voxelMetres;
        if (normal.y > LEAST_SLOPE) high = Math.min(high, room / normal.y);
        else if (normal.y < -LEAST_SLOPE) low = Math.max(low, room / normal.y);
        else if (room < 0) high = low;
      }
      if (low < high) canvas.fillColumn(i, k, low, high, paint);
    }
  }
}
