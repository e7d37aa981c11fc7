// The strip of headings at the top, with a dot for each player in view.
import { Container, Graphics, GraphicsContext, type Rectangle } from 'pixi.js';
import { clamp, ramp, turnBetween } from '../../shared/maths/scalar.ts';
import { headingOf } from '../../shared/view/heading.ts';
import type { ShownPlayer } from './name-tags.ts';
import { ACCENT, INK, PANEL, PAPER, createLabel, smooth } from './theme.ts';

const POINTS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];
const MARK_DEGREES = 15;
/** The strip's rounded ends, which hold no marks. */
const END = 10;
const HALF_DEGREES = 75;
const HEIGHT = 28;
const MAX_DOTS = 16;

export class Compass {
  readonly view = new Container();
  private readonly marks: Container[] = [];
  private readonly dots: Container[];
  private readonly panel = new Graphics();
  private halfWidth = 0;

  constructor() {
    const tick = new GraphicsContext().rect(-0.75, -3, 1.5, 6).fill({ color: PAPER, alpha: 0.6 });
    for (let degrees = 0; degrees < 360; degrees += MARK_DEGREES) {
      this.marks.push(
        degrees % 45 === 0
          ? createLabel(POINTS[degrees / 45], degrees % 90 === 0 ? 14 : 10)
          : new Graphics(tick),
      );
    }
    this.marks[0].tint = ACCENT;
    const dot = new GraphicsContext()
      .circle(0, HEIGHT / 2, 4.5)
      .fill(0xffffff)
      .stroke({ color: INK, width: 1.5 });
    this.dots = Array.from({ length: MAX_DOTS }, () => smooth(new Graphics(dot)));
    this.view.addChild(smooth(this.panel), ...this.marks, ...this.dots);
  }

  layOut({ x, y, width }: Rectangle): void {
    this.halfWidth = width / 2 - END;
    this.view.position.set(Math.round(x + width / 2), Math.round(y + HEIGHT / 2));
    this.panel
      .clear()
      .roundRect(-width / 2, -HEIGHT / 2, width, HEIGHT, HEIGHT / 2)
      .fill(PANEL)
      .poly([-4, -HEIGHT / 2, 4, -HEIGHT / 2, 0, 5 - HEIGHT / 2])
      .fill(ACCENT);
  }

  /** From the middle of the strip. */
  placeOf(yaw: number, heading: number): number {
    return (
      (clamp(turnBetween(yaw, heading), -HALF_DEGREES, HALF_DEGREES) / HALF_DEGREES) *
      this.halfWidth
    );
  }

  /** `players` come nearest first. Those out of the strip's range wait at its ends. */
  update(yaw: number, players: readonly ShownPlayer[]): void {
    const placeOf = (heading: number): number => this.placeOf(yaw, heading);
    this.marks.forEach((mark, index) => {
      mark.x = placeOf(index * MARK_DEGREES);
      mark.alpha = ramp(Math.abs(mark.x), this.halfWidth, this.halfWidth * 0.75);
    });
    this.dots.forEach((dot, index) => {
      const player = players.at(index);
      dot.visible = player !== undefined;
      if (!player) return;
      dot.x = placeOf(headingOf(player.offset.x, player.offset.z));
      dot.tint = player.colour;
    });
  }
}
