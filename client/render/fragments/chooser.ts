// Picks a method for each capture. Of those that would lose nothing and fit in memory, it takes the one that
// has been measured to cost least. They all give the same picture, so a change among them cannot be seen.
import { lerp } from '../../../shared/maths/scalar.ts';
import type { Plan } from './capturer.ts';
import {
  BUCKETS,
  DUAL_ID_PEELING,
  DUAL_LAYER_PEELING,
  ID_PEELING,
  K_BUFFER,
  LAYER_PEELING,
  S_BUFFER,
  type Method,
} from './methods.ts';
import type { Tally } from './tally.ts';

/** The k of bounded lists. */
export const SLOTS = 8;
/** Counts arrive late, so there is this much more room than they ask for. */
const HEADROOM = 1.3;
/** Before anything has been counted. */
const GUESSED_DEPTH = 2;
const LEAST_RECORDS = 1 << 14;
/** Buckets only shorten the sort, which is nothing to a shallower pixel. */
const DEEP_FRAGMENTS = 16;
/** However deep the scene is, the device is not asked for more. */
const MAX_ROUNDS = 128;
/** A method's first capture also pays for its pipelines, and so is not counted. */
const TRIALS = 4;
/** Scenes change, so costs are forgotten after this many captures. */
const MEMORY_CAPTURES = 1200;

export interface Demand {
  /** Of one strip. */
  readonly pixels: number;
  /** For the records. */
  readonly budgetBytes: number;
  /**
   * `nearest` takes bounded lists for a deep scene, to cap its cost. `prompt` takes all that memory allows.
   * `all` may take as long as it needs. `room` takes the whole budget at once, whatever came before.
   */
  readonly wants: 'nearest' | 'prompt' | 'all' | 'room';
  /** If the resolve looks no further than this many layers. */
  readonly layers?: number;
}

interface Cost {
  trials: number;
  /** For each pixel and each fragment. */
  ms: number;
}

export class Chooser {
  private last: { tally: Tally; method: Method } | undefined;
  /** Whether peeling has met layers too full for its pool, which peeling by id never needs more room for. */
  private hasFullLayers = false;
  private readonly costs = new Map<Method, Cost>();
  private captures = 0;

  choose(demand: Demand): Plan {
    const plans = this.candidatesFor(demand);
    const costOf = ({ method }: Plan): number => {
      const { trials = 0, ms = 0 } = this.costs.get(method) ?? {};
      return trials < TRIALS ? -1 : ms;
    };
    // A GPU with no clock gives no reason to leave the first.
    if (!this.last?.tally.ms) return plans[0];
    return plans.reduce((best, plan) => (costOf(plan) < costOf(best) ? plan : best));
  }

  learn({ method, records }: Plan, pixels: number, tally: Tally): void {
    this.last = { tally, method };
    if (method.constants.IS_BATCHED && tally.fullest > records / method.pools)
      this.hasFullLayers = true;
    if (++this.captures % MEMORY_CAPTURES === 0) this.costs.clear();
    const cost = this.costs.get(method) ?? { trials: 0, ms: 0 };
    const weight = 1 / Math.min(Math.max(cost.trials++, 1), TRIALS);
    cost.ms = lerp(cost.ms, tally.ms / (pixels + tally.offered), weight);
    this.costs.set(method, cost);
  }

  private candidatesFor({ pixels, budgetBytes, wants, layers }: Demand): Plan[] {
    const { tally } = this.last ?? {};
    const deepest = tally?.deepest ?? GUESSED_DEPTH;
    const offered = Math.min(tally?.offered ?? Infinity, pixels * deepest);
    const planOf = (method: Method, records: number, rounds = 0): Plan => ({
      method,
      records,
      slots: SLOTS,
      rounds: Math.min(rounds, MAX_ROUNDS),
    });
    const fits = ({ method, records }: Plan): boolean =>
      records * method.recordWords * 4 <= budgetBytes;

    const crowded = planOf(S_BUFFER, Math.floor(budgetBytes / (S_BUFFER.recordWords * 4)));
    if (wants === 'room') return [crowded];
    const room = inSteps(offered * HEADROOM);
    const runs = planOf(S_BUFFER, room);
    const bounded = planOf(K_BUFFER, inSteps(pixels) * SLOTS);
    if (wants === 'nearest' && deepest > SLOTS && fits(bounded)) return [bounded];
    const plans = [runs];
    if (tally && deepest <= SLOTS / HEADROOM) plans.push(bounded);
    // Any one bucket may get them all.
    if (deepest >= DEEP_FRAGMENTS) plans.push(planOf(BUCKETS, room * BUCKETS.pools));
    if (layers && layers < deepest) plans.push(planOf(LAYER_PEELING, inSteps(2 * pixels), layers));
    if (plans.some(fits)) return plans.filter(fits);

    if (wants !== 'all') return [crowded];
    const [single, dual] = this.hasFullLayers
      ? [ID_PEELING, DUAL_ID_PEELING]
      : [LAYER_PEELING, DUAL_LAYER_PEELING];
    const fromBothEnds = planOf(dual, 2 * Math.max(offered / 2, 2 * pixels), (deepest + 1) >> 1);
    const fromTheFront = planOf(single, 2 * pixels, deepest);
    // The far end's half of the fragments waits in memory.
    return fits(fromBothEnds) ? [fromBothEnds, fromTheFront] : [fromTheFront];
  }
}

/** Rounds up by at most a quarter, so that a buffer is seldom made again. */
function inSteps(records: number): number {
  const step = Math.max(LEAST_RECORDS, 2 ** Math.floor(Math.log2(records + 1) - 2));
  return Math.max(1, Math.ceil(records / step)) * step;
}
