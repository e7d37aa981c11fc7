// The ways of capturing every fragment of a pixel, each a short list of steps. After Andreas-Alexandros
// Vasilakis, "Direct Rendering of Feature-based Skinning Deformations".
import bucketsCode from '../../../shaders/fragments/buckets.wesl';
import peelingCode from '../../../shaders/fragments/peeling.wesl';
import runsCode from '../../../shaders/fragments/runs.wesl';
import type { Constants } from './bindings.ts';

/** The values of `STAGE` in shaders/fragments/keep.wesl. */
export const STAGES = [
  'counting',
  'storing',
  'claiming',
  'bucketing',
  'querying',
  'peeling',
] as const;

/** What a method can do to one rectangle of the picture. */
export interface Steps {
  /** How many rounds of peeling to encode. The GPU cannot stop by itself, but it draws nothing once it is done. */
  readonly rounds: number;
  draw(stage: (typeof STAGES)[number]): void;
  /** Runs one of the method's kernels for each pixel, for each item, or once. */
  run(kernel: string, over?: 'pixels' | 'items' | 'once'): void;
  /** Hands the lists to the resolve. More may follow, unless it is the last time. */
  resolve(isLast: boolean): void;
}

export interface Method {
  readonly name: string;
  /** Its kernels. */
  readonly code: string;
  readonly constants: Constants;
  /** Words for each pixel, and for each record. */
  readonly planes: number;
  readonly recordWords: number;
  /** How many pools the records are shared among. */
  readonly pools: number;
  encode(steps: Steps): void;
}

export interface Plan {
  readonly method: Method;
  /** Room for each strip. */
  readonly records: number;
  /** How many of them the near end of a dual peel has, if not half. */
  readonly share?: number;
  /** The k of bounded lists. */
  readonly slots: number;
  readonly rounds: number;
}

const RUNS = { code: runsCode, constants: {}, planes: 2, recordWords: 3, pools: 1 };

/** Counts, gives each pixel a run of just that length, and stores. On overflow the runs are bounded. */
export const S_BUFFER: Method = {
  ...RUNS,
  name: 'S-buffer',
  encode(steps) {
    steps.draw('counting');
    steps.run('reserve');
    steps.run('placeGroups', 'once');
    steps.run('placeRuns');
    steps.draw('storing');
    steps.run('skipUnlessBounded', 'items');
    steps.draw('claiming');
    steps.run('finishRuns');
    steps.resolve(true);
  },
};

/** Keeps the nearest k of each pixel: their depths in one pass, and their colours in a second. */
export const K_BUFFER: Method = {
  ...RUNS,
  name: 'k+-buffer',
  encode(steps) {
    steps.run('placeSlots');
    steps.draw('storing');
    steps.draw('claiming');
    steps.run('finishSlots');
    steps.resolve(true);
  },
};

/** One pass into a list for each quarter of the depth, each of which is short to sort. */
export const BUCKETS: Method = {
  name: 'bucketed lists',
  code: bucketsCode,
  constants: { IS_LINKED: 1 },
  planes: 6,
  recordWords: 4,
  pools: 4,
  encode(steps) {
    steps.draw('bucketing');
    steps.run('joinBuckets');
    steps.resolve(true);
  },
};

/**
 * Each round takes the nearest layer that is left, or by id the two outermost fragments of it. A dual peel
 * takes the farthest too, and holds those back until the last, so that a resolve sees all in order.
 */
function createPeeling(by: 'id' | 'layer', isDual: boolean): Method {
  return {
    name: `${isDual ? 'dual ' : ''}peeling by ${by}`,
    code: peelingCode,
    constants: { IS_LINKED: 1, IS_BATCHED: 1, BY_ID: Number(by === 'id'), IS_DUAL: Number(isDual) },
    planes: isDual ? 19 : 10,
    recordWords: 4,
    pools: isDual ? 2 : 1,
    encode(steps) {
      steps.run('begin');
      // The first round only finds where the ends are.
      for (let round = 0; round <= steps.rounds; round++) {
        if (round > 0 && by === 'id') steps.draw('querying');
        steps.draw('peeling');
        if (round > 0) steps.resolve(false);
        steps.run('advance');
        steps.run('cull', 'items');
        steps.run('endRound', 'once');
      }
      steps.run('finish');
      steps.resolve(true);
    },
  };
}

export const ID_PEELING = createPeeling('id', false);
export const DUAL_ID_PEELING = createPeeling('id', true);
export const LAYER_PEELING = createPeeling('layer', false);
export const DUAL_LAYER_PEELING = createPeeling('layer', true);
