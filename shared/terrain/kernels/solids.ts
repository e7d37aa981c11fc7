// Distances to the solids that a recipe scatters. No distance changes faster than a metre per
// metre, which is what lets one sample bound a whole block.
import { LANE_BYTES, length2, mulAdd, rowBytes, splat } from './lanes';

/** In the order of `SOLID_SHAPES` in recipe/expression.ts. */
const enum Shape {
  Ball,
  Box,
  Pillar,
  Ring,
  Island,
}

/** Every shape fits in a cube of half-width `radius`, turned about y. */
function distance(
  shape: Shape,
  radius: f32,
  cos: f32,
  sin: f32,
  dx: v128,
  y: v128,
  dz: v128,
): v128 {
  const x = mulAdd(dx, splat(cos), f32x4.mul(dz, splat(sin)));
  const z = mulAdd(dz, splat(cos), f32x4.mul(dx, splat(-sin)));
  if (shape == Shape.Box) {
    const farthest = f32x4.pmax(f32x4.pmax(f32x4.abs(x), f32x4.abs(y)), f32x4.abs(z));
    return f32x4.sub(farthest, splat(radius * 0.7));
  }
  if (shape == Shape.Ring) {
    const fromCircle = f32x4.sub(length2(x, y), splat(radius * 0.78));
    return f32x4.sub(length2(fromCircle, f32x4.mul(z, splat(0.8))), splat(radius * 0.2));
  }
  const fromAxis = length2(x, z);
  if (shape == Shape.Ball) return f32x4.sub(length2(fromAxis, y), splat(radius));
  if (shape == Shape.Pillar) {
    const side = mulAdd(fromAxis, splat(0.99), mulAdd(y, splat(0.1), splat(radius * -0.24)));
    return f32x4.pmax(side, f32x4.sub(f32x4.abs(y), splat(radius)));
  }
  // An island is a shallow dome on a cone that points down.
  const top = mulAdd(y, splat(0.99), mulAdd(fromAxis, splat(0.1), splat(radius * -0.3)));
  const cone = mulAdd(fromAxis, splat(0.8), mulAdd(y, splat(-0.6), splat(radius * -0.6)));
  return f32x4.pmax(top, cone);
}

/** The distance at one point, given relative to the solid's centre. */
export function solidDistance(
  shape: Shape,
  radius: f32,
  cos: f32,
  sin: f32,
  x: f32,
  y: f32,
  z: f32,
): f32 {
  return f32x4.extract_lane(distance(shape, radius, cos, sin, splat(x), splat(y), splat(z)), 0);
}

/**
 * Lowers each sample within `reach` of the solid's centre, on every axis, to its distance from the
 * solid; or, to cut the solid out, raises it to its depth in it. (x, y, z) is the grid's first sample
 * relative to that centre, in metres.
 */
export function addSolid(
  out: usize,
  size: i32,
  spacing: f32,
  reach: f32,
  shape: Shape,
  radius: f32,
  cos: f32,
  sin: f32,
  x: f32,
  y: f32,
  z: f32,
  isCut: bool,
): void {
  const row = rowBytes(size);
  for (let layer = 0; layer < size; layer++) {
    const dy = y + <f32>layer * spacing;
    if (abs(dy) > reach) continue;
    for (let line = 0; line < size; line++) {
      const dz = z + <f32>line * spacing;
      if (abs(dz) > reach) continue;
      let dx = mulAdd(f32x4(0, 1, 2, 3), splat(spacing), splat(x));
      const start = out + (layer * size + line) * row;
      for (let at = start; at < start + row; at += LANE_BYTES) {
        const old = v128.load(at);
        const own = inline.always(distance(shape, radius, cos, sin, dx, splat(dy), splat(dz)));
        const inReach = f32x4.le(f32x4.abs(dx), splat(reach));
        const joined = isCut ? f32x4.pmax(old, f32x4.neg(own)) : f32x4.pmin(old, own);
        v128.store(at, v128.bitselect(joined, old, inReach));
        dx = f32x4.add(dx, splat(4 * spacing));
      }
    }
  }
}
