// What the parts of one tree share while it grows.
import type { Vector } from '../../../maths/vector.ts';
import type { Dice } from '../dice.ts';
import type { Canvas } from '../drawing/canvas.ts';
import type { Ramp } from '../drawing/palette.ts';
import type { Tree } from '../generator.ts';

export interface Sapling {
  /** With this variant's own height, width and clearance. */
  readonly tree: Tree;
  readonly dice: Dice;
  readonly canvas: Canvas;
  /** From the foot of the trunk to where leaning puts the treetop. It is level. */
  readonly drift: Vector;
  readonly heartwood: number;
  readonly fruit: number;
  readonly bark: Ramp;
  readonly leaves: Ramp;
}
