// Turns a control net into triangles. Each square of four by four points is a bicubic Bézier patch.
import { vec3n } from 'wgpu-matrix';
import { clamp } from '../../maths/scalar.ts';
import { RING_POINTS, type Net } from '../figure.ts';

const CURVED_STEPS = 6;
/** A curve whose handles are this near to the line between its ends is straight. */
const STRAIGHT = 0.003;
/** A normal is taken this far inside its patch, since an edge may have shrunk to a point. */
const INSET = 0.002;

/** In the unit box. */
export interface ShapeMesh {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly indices: Uint32Array;
  /** 0xRRGGBB for each vertex, if it does not take its segment's colour. */
  readonly colours?: Uint32Array;
}

export function controlPoint(net: Net, ring: number, point: number): number[] {
  const at = (point % RING_POINTS) * 3;
  return net[ring].slice(at, at + 3);
}

function bernstein(t: number): number[] {
  const s = 1 - t;
  return [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t];
}

function slopes(t: number): number[] {
  const s = 1 - t;
  return [-3 * s * s, 3 * s * (s - 2 * t), 3 * t * (2 * s - t), 3 * t * t];
}

function blend(net: Net, row: number, column: number, across: number[], up: number[]): number[] {
  const sum = [0, 0, 0];
  for (let j = 0; j < 4; j++)
    for (let i = 0; i < 4; i++)
      vec3n.addScaled(sum, controlPoint(net, row * 3 + j, column * 3 + i), across[i] * up[j], sum);
  return sum;
}

/** `u` goes round and `v` up, from 0 to 1 within the patch. */
export function pointOnPatch(
  net: Net,
  row: number,
  column: number,
  u: number,
  v: number,
): number[] {
  return blend(net, row, column, bernstein(u), bernstein(v));
}

function normalOnPatch(net: Net, row: number, column: number, at: number[]): number[] {
  const [u, v] = at.map((share) => clamp(share, INSET, 1 - INSET));
  const normal = vec3n.cross(
    blend(net, row, column, slopes(u), bernstein(v)),
    blend(net, row, column, bernstein(u), slopes(v)),
  );
  const length = Math.hypot(...normal);
  return length > 0 ? vec3n.divScalar(normal, length) : [0, 1, 0];
}

function isStraight([start, ...rest]: number[][]): boolean {
  const along = vec3n.normalize(vec3n.subtract(rest[2], start));
  return rest.every((point) => {
    const offset = vec3n.subtract(point, start);
    return vec3n.distance(offset, vec3n.scale(along, vec3n.dot(offset, along))) < STRAIGHT;
  });
}

/** Patches that share an edge cut it alike, so there are no cracks. Each has normals of its own, so creases show. */
export function tessellate(net: Net): ShapeMesh {
  const four = [0, 1, 2, 3];
  const stepsFor = (curves: number[][][]): number => (curves.every(isStraight) ? 1 : CURVED_STEPS);
  const stepsAcross = four.map((column) =>
    stepsFor(net.map((_, ring) => four.map((i) => controlPoint(net, ring, column * 3 + i)))),
  );
  const [positions, normals, indices]: number[][] = [[], [], []];
  for (let row = 0; row * 3 < net.length - 1; row++) {
    const rises = stepsFor(
      Array.from({ length: RING_POINTS }, (_, point) =>
        four.map((j) => controlPoint(net, row * 3 + j, point)),
      ),
    );
    stepsAcross.forEach((steps, column) => {
      for (let j = 0; j <= rises; j++) {
        for (let i = 0; i <= steps; i++) {
          const here = positions.length / 3;
          const above = here + steps + 1;
          positions.push(...pointOnPatch(net, row, column, i / steps, j / rises));
          normals.push(...normalOnPatch(net, row, column, [i / steps, j / rises]));
          if (i < steps && j < rises)
            indices.push(here, here + 1, above + 1, here, above + 1, above);
        }
      }
    });
  }
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    indices: Uint32Array.from(indices),
  };
}
