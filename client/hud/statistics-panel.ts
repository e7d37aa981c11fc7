// The figures that F3 shows.
import { BitmapText, Container, Graphics } from 'pixi.js';
import type { Vector } from '../../shared/maths/vector.ts';
import type { Statistics } from '../page-api.ts';
import { MARGIN, PANEL, textStyle } from './theme.ts';

/** No one reads faster than this. */
const REFRESH_MS = 500;
const PADDING = 10;

export class StatisticsPanel {
  readonly view = new Container({ x: MARGIN, y: MARGIN + 96 });
  private readonly panel = new Graphics();
  /** Made of cached letters, since redrawing a canvas of text waits for the GPU. */
  private readonly text = new BitmapText({
    style: { ...textStyle(12), lineHeight: 17 },
    x: PADDING,
    y: PADDING,
  });
  private refreshedMs = -Infinity;

  constructor() {
    this.view.addChild(this.panel, this.text);
  }

  /** `read` is given only while the panel is wanted. */
  update(nowMs: number, position: Vector, read: (() => Statistics) | undefined): void {
    this.view.visible = read !== undefined;
    if (!read || nowMs - this.refreshedMs < REFRESH_MS) return;
    this.refreshedMs = nowMs;
    const stats = read();
    this.text.text = [
      `${(1000 / stats.frameMs).toFixed(stats.frameMs > 100 ? 1 : 0)} frames a second, ${stats.frameMs.toFixed(1)} ms (script ${stats.scriptMs.toFixed(1)} ms)`,
      `${stats.quality} quality at ${Math.round(stats.resolution * 100)}%, view ${(stats.viewDistance / 1000).toFixed(1)} km`,
      `${stats.triangles.toLocaleString('en')} triangles, ${(stats.terrainBytes / 1e6).toFixed(0)} MB of land`,
      ...stats.captures.map(
        ({ use, method, bytes, fragments, dropped }) =>
          `${use}: ${method}, ${(bytes / 1e6).toFixed(1)} MB, ${fragments.toLocaleString('en')} fragments, ${dropped} dropped`,
      ),
      `${stats.pendingBlocks} blocks pending, ${stats.edits} edits known`,
      `round trip ${stats.roundTripMs.toFixed(0)} ms, ${stats.corrections} corrections`,
      `at ${position.x.toFixed(1)}, ${position.y.toFixed(1)}, ${position.z.toFixed(1)}`,
    ].join('\n');
    this.panel
      .clear()
      .roundRect(0, 0, this.text.width + 2 * PADDING, this.text.height + 2 * PADDING, 12)
      .fill(PANEL);
  }
}
