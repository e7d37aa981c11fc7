// Chooses the quality level and the resolution from how long frames take.
import { QUALITIES, type Quality } from '../../shared/terrain/streaming/clip-boxes.ts';

export interface Rung {
  quality: Quality;
  resolution: number;
}

/** From cheapest to finest. */
const LADDER: readonly Rung[] = [
  { quality: 'low', resolution: 0.6 },
  { quality: 'low', resolution: 0.8 },
  { quality: 'low', resolution: 1 },
  { quality: 'medium', resolution: 0.85 },
  { quality: 'medium', resolution: 1 },
  { quality: 'high', resolution: 0.75 },
  { quality: 'high', resolution: 1 },
];

const WINDOW_MS = 1500;
const MIN_WINDOW_FRAMES = 5;
/** Slower than about 40 frames a second steps down, and a steady 55 or more steps up. */
const SLOW_MS = 25;
const SMOOTH_MS = 18.2;
/** A frame that the GPU finishes this soon was held back by the display or a power saver, not by us. */
const IDLE_GPU_MS = 12;
const SMOOTH_WINDOWS_TO_CLIMB = 2;
/** A rung that proved too slow is retried only after this many times as long, each time. */
const PATIENCE_GROWTH = 8;

export function isQuality(text: string | null): text is Quality {
  return QUALITIES.some((quality) => quality === text);
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1];
}

export class QualityGovernor {
  private ladder = LADDER;
  private index = 0;
  private patience: number[] = [];
  private intervals: number[] = [];
  private gpuTimes: number[] = [];
  private windowMs = 0;
  private smoothWindows = 0;

  /** Starts where the GPU is likely to end up, which saves rebuilding the land. */
  constructor(
    fixed: Quality | 'automatic',
    private readonly isSoftware: boolean,
  ) {
    this.fix(fixed);
  }

  get rung(): Rung {
    return this.ladder[this.index];
  }

  /** Keeps to one quality level, or chooses freely again. The resolution adapts either way. */
  fix(quality: Quality | 'automatic'): void {
    const isFree = quality === 'automatic';
    this.ladder = LADDER.filter((rung) => isFree || rung.quality === quality);
    this.patience = this.ladder.map(() => SMOOTH_WINDOWS_TO_CLIMB);
    const likely = this.isSoftware
      ? 0
      : this.ladder.findLastIndex((rung) => rung.quality === 'medium');
    this.moveTo(isFree ? likely : this.ladder.length - 1);
  }

  /** `gpuMs` runs from submitting a frame to hearing that it is done. */
  record(intervalMs: number, gpuMs: number): void {
    this.intervals.push(intervalMs);
    this.gpuTimes.push(gpuMs);
    this.windowMs += intervalMs;
    if (this.windowMs < WINDOW_MS || this.intervals.length < MIN_WINDOW_FRAMES) return;

    const interval = median(this.intervals);
    const isGpuIdle = median(this.gpuTimes) < IDLE_GPU_MS;
    const smoothWindows = interval < SMOOTH_MS || isGpuIdle ? this.smoothWindows + 1 : 0;
    const { index } = this;
    if (interval > SLOW_MS && !isGpuIdle && index > 0) {
      this.patience[index] *= PATIENCE_GROWTH;
      this.moveTo(index - 1);
    } else if (index + 1 < this.ladder.length && smoothWindows >= this.patience[index + 1]) {
      this.moveTo(index + 1);
    } else {
      this.moveTo(index);
      this.smoothWindows = smoothWindows;
    }
  }

  private moveTo(index: number): void {
    this.index = index;
    this.intervals = [];
    this.gpuTimes = [];
    this.windowMs = 0;
    this.smoothWindows = 0;
  }
}
