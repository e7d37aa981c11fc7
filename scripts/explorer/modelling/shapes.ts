// Solids as distance fields, in metres and negative inside, and ways to find their surfaces.
import { vec3n } from 'wgpu-matrix';
import { clamp, lerp, ramp } from '../../../shared/maths/scalar.ts';

export type Point = number[];
export type Shape = (x: number, y: number, z: number) => number;

/** Math.hypot is many times slower, and fields are sampled millions of times. */
const length = (x: number, y: number, z: number): number => Math.sqrt(x * x + y * y + z * z);

/** From 0 at `from` to 1 at `to`, level at both ends. */
export function ease(value: number, from: number, to: number): number {
  const t = ramp(value, from, to);
  return t * t * (3 - 2 * t);
}

/** The distance is right only near the surface. */
export function ellipsoid([cx, cy, cz]: Point, [rx, ry, rz]: Point): Shape {
  return (x, y, z) => {
    const u = (x - cx) / rx;
    const v = (y - cy) / ry;
    const w = (z - cz) / rz;
    const reach = length(u, v, w);
    if (reach === 0) return -Math.min(rx, ry, rz);
    return (reach * (reach - 1)) / length(u / rx, v / ry, w / rz);
  };
}

/** A capsule that tapers. */
export function limb(from: Point, fromRadius: number, to: Point, toRadius: number): Shape {
  const [ax, ay, az] = from;
  const [dx, dy, dz] = vec3n.subtract(to, from);
  const span = dx * dx + dy * dy + dz * dz;
  return (x, y, z) => {
    const t = clamp(((x - ax) * dx + (y - ay) * dy + (z - az) * dz) / span, 0, 1);
    const distance = length(x - ax - dx * t, y - ay - dy * t, z - az - dz * t);
    return distance - fromRadius - (toRadius - fromRadius) * t;
  };
}

export function roundedBox([cx, cy, cz]: Point, [hx, hy, hz]: Point, radius: number): Shape {
  return (x, y, z) => {
    const u = Math.abs(x - cx) - hx + radius;
    const v = Math.abs(y - cy) - hy + radius;
    const w = Math.abs(z - cz) - hz + radius;
    const outside = length(Math.max(u, 0), Math.max(v, 0), Math.max(w, 0));
    return outside + Math.min(Math.max(u, v, w), 0) - radius;
  };
}

function smoothMin(a: number, b: number, width: number): number {
  const gap = Math.abs(a - b);
  if (gap >= width) return a < b ? a : b;
  return Math.min(a, b) - ((width - gap) * (width - gap)) / (4 * width);
}

/** A union, with fillets about `width` wide. */
export function blend(width: number, ...shapes: Shape[]): Shape {
  return (x, y, z) => {
    let distance = shapes[0](x, y, z);
    for (let i = 1; i < shapes.length; i++)
      distance = smoothMin(distance, shapes[i](x, y, z), width);
    return distance;
  };
}

/** Takes `tool` away from `shape`, leaving a rounded edge. */
export function carve(width: number, shape: Shape, tool: Shape): Shape {
  return (x, y, z) => -smoothMin(-shape(x, y, z), tool(x, y, z), width);
}

/** The left half, and its image on the right. */
export function mirrored(shape: Shape): Shape {
  return (x, y, z) => shape(Math.abs(x), y, z);
}

/** Wider than any fillet, so that the surface never sees the change to the ball's distance. */
const BOUND_MARGIN = 0.08;

/** The same shape, but cheap to sample far from a ball that holds it. */
export function bounded([cx, cy, cz]: Point, radius: number, shape: Shape): Shape {
  return (x, y, z) => {
    const distance = length(x - cx, y - cy, z - cz) - radius;
    return distance > BOUND_MARGIN ? distance : shape(x, y, z);
  };
}

/** A point on the Bézier curve with these control points. */
export function bezier(controls: Point[], t: number): Point {
  if (controls.length === 1) return controls[0];
  return bezier(
    controls.slice(1).map((next, i) => vec3n.lerp(controls[i], next, t)),
    t,
  );
}

/** A curved lock that swells to `radius` and ends in a blunt tip. */
export function lock(controls: Point[], radius: number): Shape {
  const steps = 8;
  const radiusAt = (t: number): number => lerp(0.005, radius, Math.sin(lerp(0.9, Math.PI, t)));
  const points = Array.from({ length: steps + 1 }, (_, i) => bezier(controls, i / steps));
  const links = points
    .slice(1)
    .map((to, i) => limb(points[i], radiusAt(i / steps), to, radiusAt((i + 1) / steps)));
  const middle = points[steps / 2];
  const reach = Math.max(...points.map((point) => vec3n.distance(point, middle)));
  return bounded(middle, reach + radius, blend(0, ...links));
}

export function distanceAt(shape: Shape, [x, y, z]: Point): number {
  return shape(x, y, z);
}

export function normalAt(shape: Shape, [x, y, z]: Point): Point {
  const step = 0.002;
  return vec3n.normalize([
    shape(x + step, y, z) - shape(x - step, y, z),
    shape(x, y + step, z) - shape(x, y - step, z),
    shape(x, y, z + step) - shape(x, y, z - step),
  ]);
}

/** The place on the surface nearest to a point that is close to it. */
export function settle(shape: Shape, point: Point): Point {
  for (let i = 0; i < 3; i++)
    point = vec3n.addScaled(point, normalAt(shape, point), -distanceAt(shape, point));
  return point;
}

/** Where a ray from inside leaves the shape. */
export function exitPoint(shape: Shape, inside: Point, direction: Point): Point {
  let point = inside;
  for (let i = 0; i < 40; i++)
    point = vec3n.addScaled(point, direction, -0.7 * distanceAt(shape, point));
  return point;
}
