// The unit sphere that balls are drawn with.
import { cosDegrees, sinDegrees } from '../maths/angles.ts';

const SEGMENTS = 16;
const RINGS = 9;

function createSphere(): { corners: Float32Array<ArrayBuffer>; indices: Uint16Array<ArrayBuffer> } {
  const corners: number[] = [];
  const indices: number[] = [];
  for (let ring = 0; ring < RINGS; ring++) {
    const latitude = (ring / (RINGS - 1)) * 180 - 90;
    for (let segment = 0; segment < SEGMENTS; segment++) {
      const longitude = (segment / SEGMENTS) * 360;
      const girth = cosDegrees(latitude);
      corners.push(
        girth * sinDegrees(longitude),
        sinDegrees(latitude),
        girth * cosDegrees(longitude),
      );
      const here = ring * SEGMENTS + segment;
      const next = ring * SEGMENTS + ((segment + 1) % SEGMENTS);
      if (ring > 0)
        indices.push(here - SEGMENTS, next - SEGMENTS, next, here - SEGMENTS, next, here);
    }
  }
  return { corners: Float32Array.from(corners), indices: Uint16Array.from(indices) };
}

export const SPHERE = createSphere();
