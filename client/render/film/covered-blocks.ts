// The blocks of the picture in which spheres may show.
import { dot, type Vector } from '../../../shared/maths/vector.ts';
import type { Projection } from '../projection.ts';
import { Blocks } from './blocks.ts';
import type { Sphere } from './mover-bounds.ts';

/**
 * From -1 to 1 across the picture along one of its axes, the least and the most that a sphere reaches:
 * its two tangents from the eye. The axis ends at the picture's edge, one metre ahead.
 */
function spanAlong(axis: Vector, sphere: Sphere, ahead: number): [number, number] {
  const edge = Math.sqrt(dot(axis, axis));
  const aside = dot(sphere, axis) / edge;
  const range = Math.hypot(aside, ahead);
  if (range <= sphere.radius) return [-Infinity, Infinity];
  const bearing = Math.atan2(aside, ahead);
  const half = Math.asin(sphere.radius / range);
  const placeAt = (angle: number): number =>
    Math.abs(angle) < Math.PI / 2 ? Math.tan(angle) / edge : angle * Infinity;
  return [placeAt(bearing - half), placeAt(bearing + half)];
}

/** `margin` is in pixels. */
export function findCoveredBlocks(
  spheres: readonly Sphere[],
  { forward, right, up }: Projection,
  { width, height }: { width: number; height: number },
  margin: number,
): Blocks {
  const blocks = new Blocks(width, height);
  for (const sphere of spheres) {
    const ahead = dot(sphere, forward);
    const [west, east] = spanAlong(right, sphere, ahead);
    const [low, high] = spanAlong(up, sphere, ahead);
    blocks.addArea({
      left: ((1 + west) * width) / 2 - margin,
      right: ((1 + east) * width) / 2 + margin,
      top: ((1 - high) * height) / 2 - margin,
      bottom: ((1 - low) * height) / 2 + margin,
    });
  }
  return blocks;
}
