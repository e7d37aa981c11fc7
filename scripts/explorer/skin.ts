// Meshes the skin and cuts it into bare parts and clothes.
import { HEAD_CENTRE, type Anatomy } from './anatomy.ts';
import type { Piece } from './assemble.ts';
import { HEIGHTS, LENGTHS, type Build } from './builds.ts';
import { meshShape } from './modelling/mesh-shape.ts';
import type { Point, Shape } from './modelling/shapes.ts';
import { cut } from './modelling/surface.ts';
import { PAINTS, type Paint } from './paint.ts';
import type { Weigh } from './weights.ts';

/** The neckline is a plane through this point, lower at the front. */
export const NECKLINE = { centre: [0, 1.356, 0], axis: [0, 1, 0.36] };
export const SOLE_HEIGHT = 0.014;

/** Styles move vertices at elbows and knees, and the cheeks carry a blush, so those are densest. */
function edgeLength({ shoulderX }: Build, [x, y, z]: Point): number {
  if (y > HEAD_CENTRE[1] - 0.17) return z > 0.05 && y < 1.6 ? 0.012 : 0.03;
  const fromElbow = Math.abs(Math.abs(x) - shoulderX - LENGTHS.upperArm);
  if (y > 1.1 && Math.abs(x) > shoulderX - 0.04) return fromElbow < 0.12 ? 0.0095 : 0.013;
  if (Math.abs(y - HEIGHTS.knee) < 0.1) return 0.01;
  return y > HEIGHTS.bootTop && y < HEIGHTS.belt ? 0.018 : 0.024;
}

export function createSkin(build: Build, { skin }: Anatomy, weigh: Weigh): Piece[] {
  const below =
    (height: number): Shape =>
    (_x, y) =>
      y - height;
  const aboveNeckline: Shape = (x, y, z) =>
    // It rises away from the neck, to clear the shoulders but not the ears.
    NECKLINE.centre[1] - z * NECKLINE.axis[2] + Math.min(Math.max(Math.abs(x) - 0.08, 0), 0.04) - y;
  // Each takes its region from what the ones before have left. No two borders cross.
  const regions: [Paint, Shape][] = [
    [PAINTS.skin, aboveNeckline],
    [PAINTS.skin, (x) => build.shoulderX + LENGTHS.sleeve - 0.01 - Math.abs(x)],
    [PAINTS.sole, below(SOLE_HEIGHT)],
    [PAINTS.boot, below(HEIGHTS.bootTop)],
    [PAINTS.trousers, below(HEIGHTS.belt)],
    [PAINTS.shirt, below(1.045)],
    [PAINTS.cream, below(1.085)],
  ];
  let rest = meshShape(skin, {
    cellSize: 0.0045,
    triangles: 23_400,
    edgeLength: (point) => edgeLength(build, point),
  });
  const pieces = regions.map(([paint, region]) => {
    const [surface, outside] = cut(rest, region);
    rest = outside;
    return { surface, paint, weigh };
  });
  return [...pieces, { surface: rest, paint: PAINTS.shirt, weigh }];
}
