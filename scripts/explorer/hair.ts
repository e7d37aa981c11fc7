// Hair styles: a cap over the skull, with thick locks laid on it.
import { vec3n } from 'wgpu-matrix';
import { cosDegrees, sinDegrees } from '../../shared/maths/angles.ts';
import { EAR, HEAD_CENTRE } from './anatomy.ts';
import type { Build } from './builds.ts';
import {
  blend,
  bounded,
  carve,
  ease,
  ellipsoid,
  lock,
  mirrored,
  type Point,
  type Shape,
} from './modelling/shapes.ts';
import { CORD, band, type Surface } from './modelling/surface.ts';

const CROWN_CENTRE = [0, 1.585, -0.006];
const SCALP_RADIUS = 0.148;

/** Degrees round from the nose toward the left, degrees up, and metres off the scalp. */
type Bearing = [round: number, up: number, lift: number];

function onScalp([round, up, lift]: Bearing): Point {
  const level = cosDegrees(up);
  const direction = [sinDegrees(round) * level, sinDegrees(up), cosDegrees(round) * level];
  return vec3n.addScaled(CROWN_CENTRE, direction, SCALP_RADIUS + lift);
}

/** A lock that passes through its middle bearing. */
function tuft(radius: number, ...bearings: [Bearing, Bearing, Bearing]): Shape {
  const [root, middle, tip] = bearings.map(onScalp);
  return lock([root, vec3n.lerp(vec3n.midpoint(root, tip), middle, 2), tip], radius);
}

/** The hairline is high over the brow, passes above the ears and drops to the nape. */
function cap(thickness: number): Shape {
  const radius = SCALP_RADIUS + thickness;
  const ball = ellipsoid(CROWN_CENTRE, [radius, radius - 0.002, radius + 0.003]);
  const bare: Shape = (_x, y, z) =>
    0.5 * (y - 1.46 - 0.105 * ease(z, -0.08, 0.01) - 0.105 * ease(z, 0.03, 0.13));
  return carve(0.01, carve(0.012, ball, bare), mirrored(ellipsoid(EAR, [0.05, 0.042, 0.03])));
}

const sideburns = (radius: number): Shape =>
  mirrored(tuft(radius, [72, 30, -0.006], [74, 4, -0.002], [72, -22, 0]));

/** Locks that fall from the crown round the back of the head, and flick out by `flick` metres. */
function nape(radius: number, flick: number): Shape[] {
  return [112, 138, 166, 194, 222, 248].map((round) => {
    const drop = Math.abs(round - 180) > 60 ? -20 : -46;
    return tuft(
      radius,
      [round, 22, -0.012],
      [round + 2, drop / 2, 0.002],
      [round + 8, drop, flick],
    );
  });
}

/** A layer of locks that spreads from the whorl, over the roots of those at the nape. */
function whorl(radius: number, flick: number): Shape[] {
  return [122, 152, 184, 214, 242].map((round, i) => {
    const tip = i % 2 === 0 ? -4 : 6;
    return tuft(radius, [round, 68, -0.004], [round, 34, 0.012], [round - 8, tip, flick]);
  });
}

function tousled(): Shape[] {
  return [
    cap(0.01),
    sideburns(0.02),
    ...nape(0.032, 0.036),
    ...whorl(0.033, 0.042),
    tuft(0.036, [-42, 62, 0], [2, 44, 0.016], [30, 17, 0.012]),
    tuft(0.034, [-25, 78, 0], [36, 52, 0.016], [60, 18, 0.02]),
    tuft(0.028, [-40, 56, 0], [-18, 37, 0.012], [-2, 18, 0.008]),
    tuft(0.03, [-48, 60, 0], [-52, 38, 0.012], [-58, 14, 0.014]),
    tuft(0.034, [-70, 70, -0.004], [-88, 42, 0.008], [-96, 14, 0.032]),
    tuft(0.036, [0, 88, -0.004], [82, 54, 0.01], [96, 18, 0.036]),

    tuft(0.02, [-120, 74, 0], [-100, 80, 0.04], [10, 80, 0.066]),
  ];
}

const PONYTAIL_ROOT = onScalp([180, 32, 0.022]);

function ponytail(): Shape[] {
  const tail = (x: number, drop: number, radius: number): Shape =>
    lock(
      [PONYTAIL_ROOT, [x * 0.5, 1.8, -0.27], [x * 1.4, 1.56, -0.3], [x, 1.66 - drop, -0.235]],
      radius,
    );
  const swept = [100, 130].map((round) =>
    mirrored(
      tuft(
        0.026,
        [round - 15, 180 - round * 1.5, -0.01],
        [round + 25, 150 - round, -0.004],
        [176, 30, 0],
      ),
    ),
  );
  return [
    cap(0.013),
    ...swept,
    mirrored(tuft(0.03, [20, 62, -0.01], [110, 64, -0.008], [174, 36, 0.004])),
    mirrored(tuft(0.022, [62, 40, 0], [70, 2, 0.008], [64, -36, 0.016])),
    tuft(0.034, [24, 60, -0.008], [-16, 42, 0.012], [-52, 14, 0.01]),
    tuft(0.026, [22, 54, 0], [2, 35, 0.008], [-20, 19, 0.006]),
    tuft(0.03, [32, 58, -0.008], [46, 38, 0.01], [62, 12, 0.01]),
    tail(0, 0.22, 0.044),
    tail(0.035, 0.16, 0.03),
    tail(-0.035, 0.18, 0.03),
  ];
}

function quiff(): Shape[] {
  return [
    cap(0.01),
    mirrored(tuft(0.023, [74, 26, -0.008], [76, -6, -0.004], [68, -36, 0.012])),
    ...nape(0.026, 0.016),
    ...whorl(0.026, 0.028),
    tuft(0.038, [-10, 36, -0.006], [0, 54, 0.026], [50, 78, 0.062]),
    tuft(0.033, [20, 36, -0.008], [36, 50, 0.02], [78, 58, 0.05]),
    tuft(0.032, [-36, 34, -0.008], [-40, 54, 0.018], [-80, 76, 0.046]),
    mirrored(tuft(0.028, [50, 30, -0.01], [78, 38, 0.004], [118, 34, 0.022])),
  ];
}

const STYLES = { tousled, ponytail, quiff };

export function createHairShape({ hair }: Build): Shape {
  return bounded(HEAD_CENTRE, 0.36, blend(0.006, ...STYLES[hair]()));
}

export function createHairTies({ hair }: Build): Surface[] {
  if (hair !== 'ponytail') return [];
  const centre = vec3n.add(PONYTAIL_ROOT, [0, 0.008, -0.007]);
  const options = { centre, axis: [0, 0.7, -0.7], width: 0.011, thickness: 0.011, section: CORD };
  return [band(ellipsoid(centre, [0.039, 0.039, 0.039]), { ...options, steps: 16 })];
}
