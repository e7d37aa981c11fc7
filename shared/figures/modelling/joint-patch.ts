// The patch that hides the gap between two segments: a sleeve from a section of one to a section of the other.
// Its weights pass from the parent to the child, so dual quaternions sweep it round the joint as that turns.
import { quat, vec3, type Vec3 } from 'wgpu-matrix';
import { lerp, smoothRamp } from '../../maths/scalar.ts';
import { computeNormals } from '../../solids/normals.ts';
import type { Surface } from '../../solids/surface.ts';
import { pickTriangle } from '../../view/picking.ts';
import type { ShapeMesh } from './tessellate.ts';

const SIDES = 16;
const ROWS = 10;
/** A limb's patch does not spread over the whole trunk that it meets. */
const MOST_FLARE = 1.15;
/** Its ends are just inside the segments, and its middle stands proud of them. */
const [END_SCALE, BULGE] = [0.96, 0.1];

/** A joint and its surroundings, in the figure's space. */
export interface Hinge {
  readonly pivot: Vec3;
  /** Unit vectors, into the child's segment and into the parent's. */
  readonly onward: Vec3;
  readonly back: Vec3;
  /** How far the patch, or the blending of a spline skin, goes each way. */
  readonly reach: number;
}

/** From `centre` to the outside of a segment, or nothing if that is not there. */
function measureRadius(
  { positions, indices }: Surface,
  centre: Vec3,
  spoke: Vec3,
  most: number,
): number | undefined {
  const ray = { from: vec3.addScaled(centre, spoke, most), direction: vec3.negate(spoke) };
  const hit = pickTriangle(ray, positions, indices);
  const radius = hit && vec3.dot(vec3.subtract(hit.point, centre), spoke);
  return radius !== undefined && radius > 0 ? radius : undefined;
}

/** `shares` are the child's weights. */
export function createPatch(
  { pivot, onward, back, reach }: Hinge,
  parent: Surface,
  child: Surface,
): ShapeMesh & { shares: number[] } {
  const [start, end] = [back, onward].map((way) => vec3.addScaled(pivot, way, reach));
  const bend = quat.rotationTo(onward, vec3.negate(back));
  const across = vec3.normalize(
    vec3.cross(onward, Math.abs(onward[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]),
  );
  const columns = Array.from({ length: SIDES }, (_, side) => {
    const spoke = vec3.transformQuat(
      across,
      quat.fromAxisAngle(onward, (2 * Math.PI * side) / SIDES),
    );
    const last = measureRadius(child, end, spoke, 8 * reach) ?? reach / 2;
    const first = measureRadius(parent, start, vec3.transformQuat(spoke, bend), 8 * reach) ?? last;
    return { spoke, last, first: Math.min(first, MOST_FLARE * last) };
  });
  const [points, shares, corners]: number[][] = [[], [], []];
  for (let row = 0; row <= ROWS; row++) {
    const t = row / ROWS;
    const centre = vec3.lerp(vec3.lerp(start, pivot, t), vec3.lerp(pivot, end, t), t);
    const turn = quat.slerp(bend, quat.identity(), t);
    const swell = END_SCALE + BULGE * Math.sin(Math.PI * t);
    columns.forEach(({ spoke, first, last }, side) => {
      points.push(
        ...vec3.addScaled(centre, vec3.transformQuat(spoke, turn), swell * lerp(first, last, t)),
      );
      shares.push(smoothRamp(t, 0, 1));
      const [here, next] = [row * SIDES + side, row * SIDES + ((side + 1) % SIDES)];
      if (row < ROWS) corners.push(here, next, next + SIDES, here, next + SIDES, here + SIDES);
    });
  }
  const surface = { positions: Float32Array.from(points), indices: Uint32Array.from(corners) };
  return { ...surface, normals: computeNormals(surface), shares };
}
