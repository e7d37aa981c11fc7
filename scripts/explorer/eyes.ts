// Eyes, lashes and brows: thin shells that lie on the face, each on a joint of its own.
import { vec3n } from 'wgpu-matrix';
import { SIDES } from '../../shared/animation/humanoid.ts';
import { Tint } from '../../shared/characters/model/model.ts';
import { lerp } from '../../shared/maths/scalar.ts';
import type { Piece } from './assemble.ts';
import { HEIGHTS, type Build } from './builds.ts';
import { exitPoint, normalAt, type Point, type Shape } from './modelling/shapes.ts';
import {
  CORD,
  along,
  around,
  loft,
  mirrorPoint,
  mirrorSurface,
  sweep,
  type Surface,
} from './modelling/surface.ts';
import { fade, flat, type Paint } from './paint.ts';
import type { PlacedJoint } from './rig.ts';
import { rigid } from './weights.ts';

/** An ellipse as seen from the front. */
interface Oval {
  x: number;
  y: number;
  width: number;
  height: number;
}

const WHITE: Oval = { x: 0.061, y: HEIGHTS.eyes, width: 0.027, height: 0.031 };
const IRIS: Oval = { x: 0.058, y: HEIGHTS.eyes + 0.0015, width: 0.0218, height: 0.028 };
const PUPIL: Oval = { ...IRIS, y: IRIS.y + 0.002, width: 0.0125, height: 0.017 };
const BROW_HEIGHT = HEIGHTS.eyes + 0.053;
const BULGE = 0.004;
/** Between one layer of an eye and the next. */
const LAYER = 0.0006;

/** The place on the face that is seen at x and y from the front, lifted toward the viewer. */
export function onFace(skull: Shape, x: number, y: number, lift = 0): Point {
  return vec3n.add(exitPoint(skull, [x, y, 0.03], [0, 0, 1]), [0, 0, lift]);
}

function disc(skull: Shape, oval: Oval, layer: number, rings: number, steps = 20): Surface {
  const rows = along(rings, (t) =>
    around(steps, (cos, sin) => {
      const reach = lerp(1, 0.02, t);
      const [x, y] = [oval.x + cos * oval.width * reach, oval.y + sin * oval.height * reach];
      const out = Math.hypot((x - WHITE.x) / WHITE.width, (y - WHITE.y) / WHITE.height);
      return onFace(skull, x, y, BULGE * (1 - out * out) + layer * LAYER);
    }),
  );
  const surface = loft(rows, { wrapsColumns: true });
  const centre = (rings - 1) * steps;
  for (let i = 2; i < steps; i++) surface.indices.push(centre, centre + i - 1, centre + i);
  return surface;
}

/** A brush stroke with round ends. `at` gives x, y and half the width. */
export function stroke(skull: Shape, lift: number, at: (t: number) => number[]): Surface {
  const stations = along(13, (step) => {
    // The stations crowd toward the ends, where the outline turns fastest.
    const t = (1 - Math.cos(step * Math.PI)) / 2;
    const [x, y, fullWidth] = at(t);
    const width = fullWidth * Math.max(Math.sin(step * Math.PI) ** 0.55, 0.05);
    const point = onFace(skull, x, y, lift);
    return { point, normal: normalAt(skull, point), width, thickness: width * 0.6 };
  });
  return sweep(stations, CORD);
}

export function eyeJoints(skull: Shape): PlacedJoint[] {
  const heights = { Eye: WHITE.y, Lash: WHITE.y + WHITE.height, Brow: BROW_HEIGHT };
  return SIDES.flatMap((side) =>
    Object.entries(heights).map(([name, y]) => {
      const point = onFace(skull, WHITE.x, y);
      return {
        name: side + name,
        parent: 'head',
        point: side === 'left' ? point : mirrorPoint(point),
      };
    }),
  );
}

export function createEyes({ arm, hair }: Build, skull: Shape): Piece[] {
  const lashWeight = hair === 'ponytail' ? 0.0064 : 0.005;
  const lash = stroke(skull, 0.002, (t) => {
    const angle = lerp(2.9, 0.1, t);
    const x = WHITE.x + Math.cos(angle) * WHITE.width + 0.003 * t ** 6;
    return [x, WHITE.y + Math.sin(angle) * (WHITE.height - 0.001), lashWeight * lerp(0.6, 1.15, t)];
  });
  const brow = stroke(skull, 0.001, (t) => [
    lerp(0.034, 0.092, t),
    BROW_HEIGHT + 0.007 * Math.sin(t * Math.PI) - 0.007 * t,
    lerp(0.0075, 0.005, t) * arm,
  ]);
  return SIDES.flatMap((side) => {
    // Both glints are on the same side, as from one light.
    const shift = side === 'left' ? 0.007 : -0.007;
    const glint = { x: IRIS.x + shift, y: IRIS.y + 0.011, width: 0.006, height: 0.0068 };
    const parts: [string, Paint, Surface][] = [
      ['Eye', fade(Tint.none, [1.55, 0xfffdf8], [1.585, 0xd9d2da]), disc(skull, WHITE, 1, 4)],
      ['Eye', fade(Tint.none, [1.522, 0xa8692f], [1.565, 0x3d2318]), disc(skull, IRIS, 2, 4)],
      ['Eye', flat(0x1c1218), disc(skull, PUPIL, 3, 3)],
      ['Eye', flat(0xffffff), disc(skull, glint, 4, 2, 12)],
      ['Lash', flat(0x2c1a1a), lash],
      ['Brow', flat(0xc4bcbc, Tint.hair), brow],
    ];
    return parts.map(([joint, paint, surface]) => ({
      surface: side === 'left' ? surface : mirrorSurface(surface),
      paint: { ...paint, isClean: true },
      weigh: rigid(side + joint),
    }));
  });
}
