// Two lips that lie on the face, each on a spline of three bones, and the mouth stretched between them.
import { vec3n } from 'wgpu-matrix';
import { Tint, type Spline } from '../../shared/characters/model/model.ts';
import { lerp } from '../../shared/maths/scalar.ts';
import type { Piece } from './assemble.ts';
import { onFace, stroke } from './eyes.ts';
import { ease, type Point, type Shape } from './modelling/shapes.ts';
import { along, loft } from './modelling/surface.ts';
import { flat } from './paint.ts';
import type { PlacedJoint } from './rig.ts';
import { mixWeights, type Weights } from './weights.ts';

export const LIPS = ['upperLip', 'lowerLip'] as const;
export type Lip = (typeof LIPS)[number];

/** Half the width of the mouth and of its middle bones, and heights above the middle of the smile. */
export interface MouthShape {
  width: number;
  middleWidth: number;
  corners: number;
  upperLip: number;
  lowerLip: number;
  /** How far it stands off the face. */
  lift: number;
}

const SMILE_HEIGHT = 1.459;
const SMILE: MouthShape = {
  width: 0.04,
  middleWidth: 0.018,
  corners: 0.013,
  upperLip: 0.0026,
  lowerLip: 0.0026,
  lift: 0.001,
};

export function lipBones(lip: Lip): string[] {
  return [`${lip}Right`, `${lip}Middle`, `${lip}Left`];
}

/** The ends of a lip's bones, from right to left. */
export function lipPoints(skull: Shape, lip: Lip, shape = SMILE): Point[] {
  const { width, middleWidth, corners, lift } = shape;
  return [
    [-width, corners],
    [-middleWidth, shape[lip]],
    [middleWidth, shape[lip]],
    [width, corners],
  ].map(([x, y]) => onFace(skull, x, SMILE_HEIGHT + y, lift));
}

/** Each joint is halfway along its bone. */
export function lipJoints(skull: Shape): PlacedJoint[] {
  return LIPS.flatMap((lip) => {
    const points = lipPoints(skull, lip);
    return lipBones(lip).map((name, i) => ({
      name,
      parent: 'head',
      point: vec3n.midpoint(points[i], points[i + 1]),
    }));
  });
}

export function lipSplines(skull: Shape, indexOf: (joint: string) => number): Spline[] {
  return LIPS.map((lip) => ({
    name: lip,
    bones: lipBones(lip).map(indexOf),
    points: lipPoints(skull, lip),
    followsWeights: 1,
  }));
}

function weighLip(lip: Lip, [x]: Point): Weights {
  const [right, middle, left] = lipBones(lip);
  const corner = ease(Math.abs(x), 0, SMILE.middleWidth * 2);
  return mixWeights({ [middle]: 1 }, { [x > 0 ? left : right]: 1 }, corner);
}

/** x and y, for `t` from the right corner to the left, and `drop` from the upper lip to the lower. */
function inSmile(t: number, drop: number): [number, number] {
  const across = 2 * t - 1;
  const gap = 0.0075 * (1 - across ** 4) + 0.002;
  return [across * SMILE.width, SMILE_HEIGHT + SMILE.corners * across ** 2 + (0.5 - drop) * gap];
}

/** How far between the lips a point of the closed mouth is. */
function dropOf([x, y]: Point): number {
  const t = (x / SMILE.width + 1) / 2;
  const [top, bottom] = [inSmile(t, 0)[1], inSmile(t, 1)[1]];
  return (top - y) / (top - bottom);
}

/** A strip of the inside. The lips hide the teeth and the tongue until they part. */
function inside(
  skull: Shape,
  colour: number,
  top: (t: number) => number,
  bottom: (t: number) => number,
): Piece {
  const rows = along(3, (up) =>
    along(13, (t) => onFace(skull, ...inSmile(t, lerp(bottom(t), top(t), up)), 0.001)),
  );
  return {
    surface: loft(rows),
    paint: { ...flat(colour), isClean: true },
    weigh: (point) =>
      mixWeights(weighLip('upperLip', point), weighLip('lowerLip', point), dropOf(point)),
  };
}

export function createMouth(skull: Shape): Piece[] {
  const teeth = (t: number): number => 0.02 + 0.22 * Math.sin(t * Math.PI);
  const tongue = (t: number): number => 0.98 - 0.26 * Math.sin(t * Math.PI) ** 3;
  const lips = LIPS.map((lip, drop): Piece => ({
    surface: stroke(skull, 0.001, (t) => [
      ...inSmile(t, drop),
      0.0012 + lerp(0.0016, 0.0024, drop) * Math.sin(t * Math.PI),
    ]),
    paint: { ...flat(0xf6bcb8, Tint.skin), isClean: true },
    weigh: (point) => weighLip(lip, point),
  }));
  return [
    ...lips,
    inside(skull, 0xfffaf0, () => 0, teeth),
    inside(skull, 0x4a1a22, teeth, tongue),
    inside(skull, 0xd9626a, tongue, () => 1),
  ];
}
