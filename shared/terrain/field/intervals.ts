// Interval arithmetic: for each step of a program, a range that holds all of its samples in a grid.
// Ends are stored as floats, so they round just as the kernels' samples do and stay conservative.
import { evaluateCurve } from './curve.ts';
import { FAR_RADII } from './nearness.ts';
import type { CurveSettings, Operator, Step } from './program.ts';

/** Covers the difference between a curve in doubles here and in floats in the kernel. */
const CURVE_SLACK = 1e-5;

export class Intervals {
  readonly low: Float32Array;
  readonly high: Float32Array;

  constructor(stepCount: number) {
    this.low = new Float32Array(stepCount);
    this.high = new Float32Array(stepCount);
  }

  set(step: number, low: number, high: number): void {
    this.low[step] = low;
    this.high[step] = high;
  }

  /** Bounds a step from its inputs' bounds alone. */
  derive(step: number, { settings, inputs }: Step): void {
    switch (settings.kind) {
      case 'constant':
        return this.set(step, settings.value, settings.value);
      case 'noise':
        return this.set(step, -1, 1);
      case 'near':
        return this.set(step, 0, FAR_RADII);
      case 'combine':
        return this.combine(step, settings.operator, inputs[0], inputs[1]);
      case 'curve':
        return this.curve(step, settings, inputs[0]);
      default:
        return this.set(step, -Infinity, Infinity);
    }
  }

  private combine(step: number, operator: Operator, a: number, b: number): void {
    const { low, high } = this;
    switch (operator) {
      case 'add':
        return this.set(step, low[a] + low[b], high[a] + high[b]);
      case 'subtract':
        return this.set(step, low[a] - high[b], high[a] - low[b]);
      case 'min':
        return this.set(step, Math.min(low[a], low[b]), Math.min(high[a], high[b]));
      case 'max':
        return this.set(step, Math.max(low[a], low[b]), Math.max(high[a], high[b]));
      case 'multiply': {
        const lows = low[a] * low[b];
        const highs = high[a] * high[b];
        const lowHigh = low[a] * high[b];
        const highLow = high[a] * low[b];
        const least =
          a === b
            ? Math.max(0, Math.min(lows, highs, lowHigh))
            : Math.min(lows, highs, lowHigh, highLow);
        return this.set(step, least, Math.max(lows, highs, lowHigh, highLow));
      }
      case 'share':
        return this.set(step, 0, 1);
    }
  }

  /** A curve never overshoots, so its extremes are at the range's ends or at its own points. */
  private curve(step: number, curve: CurveSettings, input: number): void {
    const from = this.low[input];
    const to = this.high[input];
    const { points } = curve;
    const [firstX, firstY] = points[0];
    const [lastX, lastY] = points[points.length - 1];
    if (to <= Math.fround(firstX)) return this.set(step, firstY, firstY);
    if (from >= Math.fround(lastX)) return this.set(step, lastY, lastY);

    let low = Math.min(evaluateCurve(curve, from), evaluateCurve(curve, to));
    let high = Math.max(evaluateCurve(curve, from), evaluateCurve(curve, to));
    let slack = 0;
    for (const [x, y] of points) {
      slack = Math.max(slack, Math.abs(y) * CURVE_SLACK);
      if (Math.fround(x) < from || Math.fround(x) > to) continue;
      low = Math.min(low, y);
      high = Math.max(high, y);
    }
    this.set(step, low - slack, high + slack);
  }

  /** For a min or max, the operand that wins at every sample; otherwise -1. */
  winner(operator: Operator | undefined, operands: readonly number[]): number {
    if (operator !== 'min' && operator !== 'max') return -1;
    const [a, b] = operands;
    if (this.high[a] < this.low[b]) return operator === 'min' ? a : b;
    if (this.high[b] < this.low[a]) return operator === 'min' ? b : a;
    return -1;
  }
}
