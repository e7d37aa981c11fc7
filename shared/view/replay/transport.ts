// Where a viewer is in a replay, and how that moves on.
import { clamp } from '../../maths/scalar.ts';
import type { TickRange } from '../../replay/replay.ts';
import { TICK_MS } from '../../simulation/time.ts';

export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8, 16];
/** A longer gap between frames is a hidden tab, and the replay waits for it. */
const LONGEST_FRAME_MS = 2000;

export class Transport {
  /** It falls between two while playing. */
  tick: number;
  speed = 1;
  /** 1 forward, -1 backward, and 0 while paused. */
  direction: -1 | 0 | 1 = 0;

  constructor(private readonly range: TickRange) {
    this.tick = range.firstTick;
  }

  /** Pauses if it is already going that way, and starts again from the other end if it has run out. */
  toggle(direction: -1 | 1): void {
    const { firstTick, lastTick } = this.range;
    const [start, end] = direction > 0 ? [firstTick, lastTick] : [lastTick, firstTick];
    if (this.direction === direction) return this.pause();
    if (this.tick === end) this.tick = start;
    this.direction = direction;
  }

  /** On a whole tick, so that what is inspected is what is seen. */
  pause(): void {
    this.direction = 0;
    this.tick = Math.round(this.tick);
  }

  seek(tick: number): void {
    this.tick = clamp(tick, this.range.firstTick, this.range.lastTick);
  }

  step(ticks: number): void {
    this.pause();
    this.seek(this.tick + ticks);
  }

  stepSpeed(by: number): void {
    this.speed = SPEEDS[clamp(SPEEDS.indexOf(this.speed) + by, 0, SPEEDS.length - 1)];
  }

  advance(ms: number): void {
    const wanted =
      this.tick + (this.direction * this.speed * Math.min(ms, LONGEST_FRAME_MS)) / TICK_MS;
    this.seek(wanted);
    if (this.tick !== wanted) this.pause();
  }
}
