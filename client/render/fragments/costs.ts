// What each method of capture has been measured to cost, and so which to take of some that would all do.
import { clamp, lerp } from '../../../shared/maths/scalar.ts';
import type { Method } from './methods.ts';

/** A method's first capture also pays for its pipelines, and so is not counted. */
const TRIALS = 4;
/** Scenes change, so costs are forgotten after this many captures. */
const MEMORY_CAPTURES = 1200;
/** A change makes new buffers, so another method must cost less than this share of the one in use. */
const WORTH_CHANGING = 0.85;

interface Cost {
  trials: number;
  mean: number;
}

export class Costs {
  private readonly costs = new Map<Method, Cost>();
  private captures = 0;
  /** A browser's clock is coarse, so one reading of 0 does not mean that there is none. */
  private hasClock = false;
  private favourite: Method | undefined;

  /** Gives an index. Each is tried in turn first, but a GPU with no clock gives no reason to leave the first. */
  pick(methods: readonly Method[]): number {
    if (!this.hasClock) return 0;
    const costs = methods.map((method) => {
      const { trials = 0, mean = 0 } = this.costs.get(method) ?? {};
      if (trials < TRIALS) return -1;
      return method === this.favourite ? mean * WORTH_CHANGING : mean;
    });
    const least = Math.min(...costs);
    const index = costs.indexOf(least);
    if (least >= 0) this.favourite = methods[index];
    return index;
  }

  /** `ms` is for each unit of work, so that it holds as the scene grows. */
  learn(method: Method, ms: number): void {
    this.hasClock ||= ms > 0;
    if (++this.captures % MEMORY_CAPTURES === 0) this.costs.clear();
    const cost = this.costs.get(method) ?? { trials: 0, mean: 0 };
    // Once it is known, one slow frame must not be enough to lose a method its place.
    const reading = cost.trials >= TRIALS && cost.mean > 0 ? Math.min(ms, 1.5 * cost.mean) : ms;
    cost.mean = lerp(cost.mean, reading, 1 / clamp(cost.trials++, 1, TRIALS));
    this.costs.set(method, cost);
  }
}
