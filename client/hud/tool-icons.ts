// A small drawing for each tool, 28 pixels across and centred on the origin. White, to be tinted.
import { Graphics } from 'pixi.js';
import type { HandTool } from '../../shared/view/controls.ts';

const LINE = { color: 0xffffff, width: 2.2, cap: 'round', join: 'round' } as const;

const DRAWINGS: Record<HandTool, (pen: Graphics) => Graphics> = {
  dig: (pen) =>
    pen
      .moveTo(-13, 2)
      .lineTo(-8, 2)
      .arc(0, 2, 8, Math.PI, 0, true)
      .lineTo(13, 2)
      .stroke(LINE)
      .moveTo(0, -12)
      .lineTo(0, 2)
      .moveTo(-4, -2)
      .lineTo(0, 2)
      .lineTo(4, -2)
      .stroke(LINE),
  build: (pen) =>
    pen
      .moveTo(-13, 10)
      .lineTo(-9, 10)
      .arc(0, 10, 9, Math.PI, 0)
      .lineTo(13, 10)
      .stroke(LINE)
      .moveTo(0, -12)
      .lineTo(0, -4)
      .moveTo(-4, -8)
      .lineTo(4, -8)
      .stroke(LINE),
  smooth: (pen) =>
    pen
      .moveTo(-12, -3)
      .lineTo(-7, -10)
      .lineTo(-2, -3)
      .lineTo(3, -10)
      .lineTo(8, -3)
      .lineTo(12, -8)
      .stroke({ ...LINE, alpha: 0.55 })
      .moveTo(-12, 8)
      .bezierCurveTo(-4, -2, 4, 14, 12, 5)
      .stroke(LINE),
  flatten: (pen) =>
    pen
      .moveTo(-13, 8)
      .lineTo(13, 8)
      .stroke(LINE)
      .moveTo(-6, -10)
      .lineTo(-6, 2)
      .moveTo(-9, -1)
      .lineTo(-6, 2)
      .lineTo(-3, -1)
      .moveTo(6, -10)
      .lineTo(6, 2)
      .moveTo(3, -1)
      .lineTo(6, 2)
      .lineTo(9, -1)
      .stroke(LINE),
  paint: (pen) =>
    pen
      .moveTo(0, -12)
      .bezierCurveTo(4, -5, 8, -2, 8, 3)
      .arc(0, 3, 8, 0, Math.PI)
      .bezierCurveTo(-8, -2, -4, -5, 0, -12)
      .stroke(LINE),
  ball: (pen) =>
    pen
      .circle(0, 0, 10)
      .stroke(LINE)
      .moveTo(-7, -7)
      .quadraticCurveTo(-1, 0, -7, 7)
      .moveTo(7, -7)
      .quadraticCurveTo(1, 0, 7, 7)
      .stroke({ ...LINE, width: 1.6 }),
  place: (pen) =>
    pen.poly([0, -12, 9, 5, -9, 5]).stroke(LINE).moveTo(0, 5).lineTo(0, 11).stroke(LINE),
  move: (pen) => {
    for (const [x, y] of [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ]) {
      pen.moveTo(0, 0).lineTo(11 * x, 11 * y);
      pen
        .moveTo(7 * x - 4 * y, 7 * y - 4 * x)
        .lineTo(11 * x, 11 * y)
        .lineTo(7 * x + 4 * y, 7 * y + 4 * x);
    }
    return pen.stroke(LINE);
  },
  carry: (pen) =>
    pen
      .roundRect(-6, -12, 12, 12, 2)
      .stroke(LINE)
      .moveTo(-12, -2)
      .quadraticCurveTo(-10, 6, 0, 6)
      .quadraticCurveTo(10, 6, 12, -2)
      .moveTo(0, 6)
      .lineTo(0, 11)
      .stroke(LINE),
};

export function createToolIcon(tool: HandTool): Graphics {
  return DRAWINGS[tool](new Graphics());
}
