// The row of materials above the tools. If they do not all fit, it shows those around the one in hand.
import type { Graphics } from 'pixi.js';
import { clamp } from '../../shared/maths/scalar.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import { ACCENT, PANEL, PAPER } from './theme.ts';

export const SWATCH_ROW_HEIGHT = 32;
const PITCH = 28;
const END = 3;

/** Centred on x = 0. Materials are numbered as in an edit, with 0 for the land's own. */
export class SwatchRow {
  private first = 0;
  private count = 0;
  private y = 0;

  /** `y` is its middle, and `room` the width that it may have. */
  draw(
    pen: Graphics,
    materials: Recipe['materials'],
    chosen: number,
    y: number,
    room: number,
  ): void {
    const count = Math.min(materials.length + 1, Math.floor((room - 2 * END) / PITCH));
    // The one in hand keeps a neighbour in view on each side, so that tapping can reach them all.
    const first = clamp(this.first, chosen - count + 2, chosen - 1);
    Object.assign(this, { count, y, first: clamp(first, 0, materials.length + 1 - count) });
    const [width, height] = [count * PITCH + 2 * END, SWATCH_ROW_HEIGHT];
    pen.roundRect(-width / 2, y - height / 2, width, height, height / 2).fill(PANEL);
    for (let place = 0; place < count; place++) {
      const material = this.first + place;
      const x = (place - (count - 1) / 2) * PITCH;
      // The land's own material is an empty ring.
      if (material === 0) pen.circle(x, y, 7).stroke({ color: PAPER, width: 1.5 });
      else pen.circle(x, y, 9).fill(materials[material - 1].colours[1]);
      if (material === chosen) pen.circle(x, y, 12.5).stroke({ color: ACCENT, width: 2 });
    }
  }

  hide(): void {
    this.count = 0;
  }

  materialAt(x: number, y: number): number | undefined {
    const place = Math.floor(x / PITCH + this.count / 2);
    const isOnIt = Math.abs(y - this.y) < SWATCH_ROW_HEIGHT / 2 && place >= 0 && place < this.count;
    return isOnIt ? this.first + place : undefined;
  }
}
