// Picks a method for each capture. Of those that would lose nothing and fit in memory, it takes the one that
// has been measured to cost least. They all give the same picture, so a change among them cannot be seen.
import { Costs } from './costs.ts';
import {
  BUCKETS,
  DUAL_ID_PEELING,
  DUAL_LAYER_PEELING,
  ID_PEELING,
  K_BUFFER,
  LAYER_PEELING,
  S_BUFFER,
  type Method,
  type Plan,
} from './methods.ts';
import type { Tally } from './tally.ts';

/** The k of bounded lists. */
export const SLOTS = 8;
/** Counts arrive late, so there is this much more room than they ask for. */
const HEADROOM = 1.3;
/** Before anything has been counted. */
const GUESSED_DEPTH = 3;
const LEAST_RECORDS = 1 << 14;
/** Buckets only shorten the sort, which is nothing to a shallower pixel. */
const DEEP_FRAGMENTS = 16;
/** However deep the scene is, a peel ends. The other methods keep no more of a pixel either. */
const MAX_ROUNDS = 1024;
/** Of a peak, from one capture to the next. */
const PEAK_KEPT = 0.98;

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

export class Chooser {
  private last: Tally | undefined;
  /** The most that a strip and a pixel have lately had, so that a scene that comes and goes keeps its room. */
  private readonly peak = { fragments: 0, depth: 0 };
  /** Which pools have run over since the S-buffer last had room. Peeling by id from the front needs the least. */
  private tooFull: 'nothing' | 'layers' | 'the far end' = 'nothing';
  private readonly costs = new Costs();

  choose(demand: Demand): Plan {
    const plans = this.candidatesFor(demand);
    return plans[this.costs.pick(plans.map(({ method }) => method))];
  }

  learn({ method }: Plan, pixels: number, tally: Tally): void {
    const { peak } = this;
    this.last = tally;
    peak.fragments = Math.max(tally.busiest, peak.fragments * PEAK_KEPT);
    peak.depth = Math.max(tally.deepest, peak.depth * PEAK_KEPT);
    if (method === S_BUFFER && !tally.hasOverflowed) this.tooFull = 'nothing';
    if (method.constants.IS_BATCHED && tally.hasOverflowed)
      this.tooFull = method.constants.BY_ID ? 'the far end' : 'layers';
    // An overflow is other work than the method would do with enough room.
    if (!tally.hasOverflowed) this.costs.learn(method, tally.ms / (pixels + tally.offered));
  }

  private candidatesFor(demand: Demand): Plan[] {
    const { pixels, wants, layers = Infinity } = demand;
    const { last, peak } = this;
    const fits = ({ method, records }: Plan): boolean => records <= affordable(method, demand);
    const crowded = planOf(S_BUFFER, affordable(S_BUFFER, demand));
    if (wants === 'room') return [crowded];

    // With a record for each pixel, even a sudden overflow leaves no holes.
    const room = inSteps(
      Math.max(pixels, last ? peak.fragments * HEADROOM : pixels * GUESSED_DEPTH),
    );
    const runs = planOf(S_BUFFER, Math.min(room, crowded.records));
    if (!last) return [runs];
    const bounded = planOf(K_BUFFER, inSteps(pixels) * SLOTS);
    if (wants === 'nearest' && peak.depth > SLOTS && fits(bounded)) return [bounded];

    const isStepping = layers < last.deepest;
    if (last.busiest > crowded.records) {
      if (isStepping && this.tooFull === 'nothing')
        return [planOf(LAYER_PEELING, affordable(LAYER_PEELING, demand), layers)];
      return wants === 'all' ? this.peelingsFor(demand, last) : [crowded];
    }
    // Any one bucket or layer may get all the fragments, and a trial must not lose any.
    const others: Plan[] = [];
    if (peak.depth * HEADROOM <= SLOTS) others.push(bounded);
    if (peak.depth >= DEEP_FRAGMENTS) others.push(planOf(BUCKETS, room * BUCKETS.pools));
    if (isStepping) others.push(planOf(LAYER_PEELING, room, layers));
    return [runs, ...others.filter(fits)];
  }

  private peelingsFor(demand: Demand, { busiest, deepest }: Tally): Plan[] {
    const isById = this.tooFull !== 'nothing';
    const [single, dual] = isById
      ? [ID_PEELING, DUAL_ID_PEELING]
      : [LAYER_PEELING, DUAL_LAYER_PEELING];
    // A round of peeling by id takes two fragments from a pixel, and gets room for them whatever the budget.
    const share = 2 * demand.pixels;
    const records = Math.max(share, affordable(single, demand));
    const fromTheFront = planOf(single, records, deepest);
    // What the far end takes waits in memory. By id, that may be two for each one that the near end takes.
    const waiting = busiest * (isById ? 2 / 3 : 1 / 2);
    if (this.tooFull === 'the far end' || share + waiting > records) return [fromTheFront];
    return [{ ...planOf(dual, records, Math.ceil(deepest / 2)), share }, fromTheFront];
  }
}

function planOf(method: Method, records: number, rounds = 0): Plan {
  return { method, records, slots: SLOTS, rounds: Math.min(rounds, MAX_ROUNDS) };
}

function affordable({ recordWords }: Method, { budgetBytes }: Demand): number {
  return Math.floor(budgetBytes / (recordWords * 4));
}

/** Rounds up by at most an eighth, so that a buffer is seldom made again. */
function inSteps(records: number): number {
  const step = Math.max(LEAST_RECORDS, 2 ** Math.floor(Math.log2(records + 1) - 3));
  return Math.max(1, Math.ceil(records / step)) * step;
}
