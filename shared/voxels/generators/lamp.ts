// A lamp post or a stone lantern: a stack of tapering tiers, one of which is a cage of glowing panes.
import { lerp } from '../../maths/scalar.ts';
import type { Vector } from '../../maths/vector.ts';
import type { Dice } from './dice.ts';
import { Canvas, type Painter } from './drawing/canvas.ts';
import { toneOf } from './drawing/palette.ts';
import type { Lamp } from './generator.ts';
import { directionOf } from './points.ts';

/** What it is made of, where its top is, and its radius at the bottom and the top, as shares of the height. */
type Tier = readonly ['stone' | 'frame' | 'panes', top: number, from: number, to: number];

const TIERS: Record<Lamp['shape'], readonly Tier[]> = {
  post: [
    ['stone', 0.05, 0.115, 0.115],
    ['stone', 0.1, 0.085, 0.075],
    ['frame', 0.2, 0.052, 0.036],
    ['frame', 0.225, 0.048, 0.048],
    ['frame', 0.66, 0.026, 0.02],
    ['frame', 0.68, 0.038, 0.038],
    ['frame', 0.735, 0.02, 0.085],
    ['panes', 0.885, 0.072, 0.072],
    ['frame', 0.9, 0.12, 0.12],
    ['frame', 0.965, 0.11, 0.02],
    ['frame', 1, 0.024, 0.012],
  ],
  lantern: [
    ['stone', 0.07, 0.27, 0.27],
    ['stone', 0.14, 0.21, 0.14],
    ['stone', 0.34, 0.1, 0.09],
    ['stone', 0.42, 0.1, 0.23],
    ['stone', 0.46, 0.23, 0.23],
    ['panes', 0.69, 0.17, 0.17],
    ['frame', 0.73, 0.33, 0.35],
    ['frame', 0.8, 0.32, 0.15],
    ['frame', 0.88, 0.15, 0.05],
    ['stone', 0.93, 0.04, 0.07],
    ['stone', 1, 0.07, 0.015],
  ],
};
const WIDEST = 0.5;
/** The width of the bars between panes, as a share of the cage's radius. */
const BAR = 0.2;

/** How far out a point is toward the side that it faces most, and toward the next. */
function measureOut(faces: readonly Vector[], x: number, z: number): number[] {
  return faces.map((face) => face.x * x + face.z * z).sort((a, b) => b - a);
}

export function drawLamp(lamp: Lamp, dice: Dice): Canvas {
  const height = lamp.heightMetres * dice.between(0.92, 1.08);
  const stoutness = dice.between(0.95, 1.1);
  const sides = dice.chance(0.5) ? 4 : 6;
  const faces = Array.from({ length: sides }, (_, side) => directionOf((side * 360) / sides));
  const canvas = new Canvas(lamp, height * WIDEST * stoutness, height);
  const { palette, voxelMetres, reach } = canvas;
  const stones = palette.addRamp([lamp.stoneShadeColour, lamp.stoneLightColour], 4);
  const frame = palette.add(lamp.frameColour);
  const pane = palette.add(lamp.glowColour, 'glow', lamp.glow);
  const stone: Painter = (x, y, z) => toneOf(stones, 0.25 + 0.7 * dice.noise(x * 4, y * 4, z * 4));
  const tiers = TIERS[lamp.shape];

  for (let level = 0; level < canvas.size[1]; level++) {
    const y = canvas.heightOf(level);
    const share = Math.min(y / height, 1);
    const index = tiers.findIndex(([, top]) => top >= share);
    const [material, top, from, to] = tiers[index];
    const bottom = index > 0 ? tiers[index - 1][1] : 0;
    const radius = lerp(from, to, (share - bottom) / (top - bottom)) * height * stoutness;
    for (let k = -reach; k <= reach; k++) {
      for (let i = -reach; i <= reach; i++) {
        if (Math.max(Math.abs(i), Math.abs(k)) * voxelMetres > radius * Math.SQRT2) continue;
        const [out, next] = measureOut(faces, i * voxelMetres, k * voxelMetres);
        if (out > radius) continue;
        const isPane = material === 'panes' && next < radius * (1 - BAR);
        const paint = isPane ? pane : material === 'stone' ? stone : frame;
        canvas.fillColumn(i, k, y - voxelMetres / 2, y + voxelMetres / 2, paint);
      }
    }
  }
  return canvas;
}
