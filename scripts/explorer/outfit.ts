// What the explorer wears over the skin: cuffs, belt, neckerchief and pack.
import { vec3n } from 'wgpu-matrix';
import type { Anatomy } from './anatomy.ts';
import type { Piece } from './assemble.ts';
import { HEIGHTS, LENGTHS, type Build } from './builds.ts';
import { meshShape } from './modelling/mesh-shape.ts';
import {
  bezier,
  blend,
  carve,
  ellipsoid,
  exitPoint,
  limb,
  lock,
  normalAt,
  roundedBox,
  settle,
  type Point,
  type Shape,
} from './modelling/shapes.ts';
import {
  CORD,
  STRAP,
  along,
  band,
  mirrorSurface,
  sweep,
  type Surface,
} from './modelling/surface.ts';
import { PAINTS, type Paint } from './paint.ts';
import { NECKLINE, SOLE_HEIGHT } from './skin.ts';
import { rigid, type Weigh } from './weights.ts';

type Item = [Paint, Surface];

const UP = [0, 1, 0];
const FORWARD = [0, 0, 1];
const BACK = [0, 0, -1];

function trinket(shape: Shape, triangles: number, cellSize = 0.003): Surface {
  return meshShape(shape, { cellSize, triangles });
}

function paired(items: Item[]): Item[] {
  return items.flatMap(([paint, surface]): Item[] => [
    [paint, surface],
    [paint, mirrorSurface(surface)],
  ]);
}

/** A strap that lies on a shape, under a Bézier curve. */
function strapOn(
  shape: Shape,
  controls: Point[],
  steps: number,
  width: number,
  thickness: number,
): Surface {
  const stations = along(steps, (t) => {
    const point = settle(shape, bezier(controls, t));
    return { point, normal: normalAt(shape, point), width, thickness };
  });
  return sweep(stations, STRAP);
}

function buckle(centre: Point, width: number, height: number): Surface {
  const frame = roundedBox(centre, [width, height, 0.008], 0.007);
  const hole = roundedBox(centre, [width - 0.01, height - 0.01, 0.03], 0.004);
  return trinket(carve(0.003, frame, hole), 160, 0.002);
}

function createCuffs({ shoulderX, hipX }: Build, { sleeve, boot, skin }: Anatomy): Item[] {
  const sleeveEnd = [shoulderX + LENGTHS.sleeve - 0.009, HEIGHTS.shoulder, 0];
  const bootTop = [hipX, HEIGHTS.bootTop - 0.008, 0];
  const welt = [hipX, SOLE_HEIGHT, 0.07];
  const laces = [0, 1, 2].map((row): Item => {
    const inside = [hipX, 0.09 + row * 0.026, 0.03 - row * 0.015];
    const middle = exitPoint(boot, inside, vec3n.normalize([0, 0.7 - row * 0.2, 1]));
    const stations = along(7, (t) => {
      const point = settle(boot, vec3n.add(middle, [(t - 0.5) * 0.058, 0, 0]));
      const size = t === 0 || t === 1 ? 0.001 : 0.0048;
      return { point, normal: normalAt(boot, point), width: size, thickness: size };
    });
    return [PAINTS.cream, sweep(stations, STRAP)];
  });
  return paired([
    [
      PAINTS.cream,
      band(sleeve, { centre: sleeveEnd, axis: [1, 0, 0], width: 0.014, thickness: 0.006 }),
    ],
    [PAINTS.tan, band(skin, { centre: bootTop, axis: UP, width: 0.026, thickness: 0.013 })],
    [
      PAINTS.sole,
      band(boot, { centre: welt, axis: UP, width: SOLE_HEIGHT, thickness: 0.006, steps: 36 }),
    ],
    ...laces,
  ]);
}

function createBelt({ skin }: Anatomy): Item[] {
  const centre = [0, HEIGHTS.belt, 0];
  const front = vec3n.addScaled(exitPoint(skin, centre, FORWARD), FORWARD, 0.009);
  return [
    [PAINTS.leather, band(skin, { centre, axis: UP, width: 0.021, thickness: 0.009, steps: 40 })],
    [PAINTS.brass, buckle(front, 0.033, 0.027)],
  ];
}

/** A patch pocket on each thigh, with a flap and a button. */
function createPockets({ hipX }: Build, { skin }: Anatomy): Item[] {
  const patch = (y: number, size: Point, thickness: number): Shape => {
    const outline = roundedBox([hipX + 0.1, y, 0], [0.09, ...size], 0.014);
    const layer: Shape = (x, height, z) => Math.abs(skin(x, height, z)) - thickness;
    return carve(0.004, outline, (x, height, z) => -layer(x, height, z));
  };
  const button = vec3n.add(exitPoint(skin, [hipX, 0.668, 0], [1, 0, 0]), [0.013, 0, 0]);
  return paired([
    [PAINTS.trousers, trinket(patch(0.635, [0.052, 0.044], 0.008), 240)],
    [PAINTS.pocketFlap, trinket(patch(0.676, [0.019, 0.048], 0.013), 160)],
    [PAINTS.brass, trinket(ellipsoid(button, [0.005, 0.008, 0.008]), 40, 0.002)],
  ]);
}

function createNeckerchief({ skin, trunk }: Anatomy): Item[] {
  const knot = vec3n.add(exitPoint(trunk, [0, 1.314, 0], FORWARD), [0, 0, 0.02]);
  const end = (x: number, drop: number): Shape => {
    const tip = vec3n.add(exitPoint(trunk, [x, 1.3 - drop, 0], FORWARD), [0, 0, 0.007]);
    return lock([knot, vec3n.add(vec3n.lerp(knot, tip, 0.5), [x * 0.4, 0.005, 0.004]), tip], 0.02);
  };
  const tie = blend(
    0.004,
    ellipsoid(knot, [0.021, 0.019, 0.021]),
    end(0.046, 0.07),
    end(-0.042, 0.055),
  );
  return [
    [
      PAINTS.cream,
      band(skin, { ...NECKLINE, width: 0.023, thickness: 0.021, section: CORD, steps: 32 }),
    ],
    [PAINTS.cream, trinket(tie, 360)],
  ];
}

function createStraps({ chest }: Build, { skin }: Anatomy): Item[] {
  const [width, depth] = chest;
  const x = width * 0.68;
  const overShoulder = [
    [x * 0.6, 1.22, -depth],
    [x, 1.42, -depth * 0.8],
    [x * 1.1, 1.4, depth * 0.9],
    [x, 1.24, depth * 1.2],
    [x * 0.9, 1.04, depth * 1.5],
    [width * 1.7, 1.06, depth * 0.2],
    [width * 1.2, 1.06, -depth * 1.1],
    [x * 0.5, 1.08, -depth],
  ];
  return paired([[PAINTS.leather, strapOn(skin, overShoulder, 36, 0.016, 0.006)]]);
}

/** The pack is small, and its flap takes the shirt's colour, so that a player is known from behind. */
function createPack({ trunk }: Anatomy): { items: Item[]; shape: Shape } {
  const z = exitPoint(trunk, [0, 1.15, 0], BACK)[2] - 0.035;
  const bag = blend(
    0.04,
    roundedBox([0, 1.165, z], [0.092, 0.098, 0.05], 0.04),
    ellipsoid([0, 1.135, z - 0.012], [0.09, 0.07, 0.052]),
  );
  const flapEdge: Shape = (x, y) => y - 1.16 - 4 * Math.min(x * x, 0.01);
  const flap = carve(0.012, (x, y, depth) => bag(x, y, depth) - 0.011, flapEdge);
  const rollAt = (x: number): Point => [x, 1.035, z - 0.002];
  const roll = carve(0.015, limb(rollAt(-0.2), 0.04, rollAt(0.2), 0.04), (x) => 0.13 - Math.abs(x));
  const tie = band(roll, {
    centre: rollAt(0.07),
    axis: [1, 0, 0],
    width: 0.009,
    thickness: 0.004,
    steps: 14,
  });
  const clasp = vec3n.addScaled(exitPoint(flap, [0, 1.172, z], BACK), BACK, 0.002);
  const items: Item[] = [
    [PAINTS.tan, trinket(bag, 500, 0.006)],
    [PAINTS.shirt, trinket(flap, 900, 0.004)],
    [PAINTS.cream, trinket(roll, 360, 0.005)],
    [PAINTS.brass, buckle(clasp, 0.018, 0.02)],
    ...paired([[PAINTS.leather, tie]]),
  ];
  return { items, shape: blend(0, bag, roll) };
}

/** The shape is what is bulky enough to shade the skin. */
export function createOutfit(
  build: Build,
  anatomy: Anatomy,
  weigh: Weigh,
): { pieces: Piece[]; shape: Shape } {
  const worn = [
    ...createCuffs(build, anatomy),
    ...createBelt(anatomy),
    ...createPockets(build, anatomy),
    ...createNeckerchief(anatomy),
    ...createStraps(build, anatomy),
  ];
  const pack = createPack(anatomy);
  const pieces = [
    ...worn.map(([paint, surface]) => ({ paint, surface, weigh })),
    ...pack.items.map(([paint, surface]) => ({ paint, surface, weigh: rigid('chest') })),
  ];
  return { pieces, shape: pack.shape };
}
