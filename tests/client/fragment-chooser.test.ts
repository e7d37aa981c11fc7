import { expect, it } from 'vitest';
import { Chooser, type Demand } from '../../client/render/fragments/chooser.ts';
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
} from '../../client/render/fragments/methods.ts';
import { createRandom } from '../support/land.ts';

const PIXELS = 100_000;
const ROOMY: Demand = { pixels: PIXELS, budgetBytes: 128 << 20, wants: 'prompt' };
/** How many frames a tally takes to come back. */
const LAG = 2;

interface Sight {
  /** Fragments in each strip. */
  busiest: number;
  deepest: number;
  strips?: number;
  ms?: (method: Method) => number;
  /** Whether a peel's pool runs over. */
  spills?: (method: Method) => boolean;
}

const SHALLOW = { busiest: 2 * PIXELS, deepest: 4 };
const DEEP = { busiest: 10 * PIXELS, deepest: 30 };

/** Plays frames against a pretend GPU, and gives their plans. */
function createPlayer(lag = LAG) {
  const chooser = new Chooser();
  const pending: (() => void)[] = [];
  return (frames: number, sight: Sight, demand = ROOMY) =>
    Array.from({ length: frames }, () => {
      const { busiest, deepest, strips = 1, ms = () => 0, spills = () => false } = sight;
      const plan = chooser.choose(demand);
      const hasOverflowed = plan.method === S_BUFFER ? busiest > plan.records : spills(plan.method);
      const tally = {
        offered: busiest * strips,
        busiest,
        deepest,
        hasOverflowed,
        ms: ms(plan.method),
        dropped: 0,
        refused: 0,
        rounds: 0,
        findings: [],
      };
      pending.push(() => chooser.learn(plan, demand.pixels * strips, tally));
      if (pending.length > lag) pending.shift()?.();
      return plan;
    });
}

const namesOf = (plans: Plan[]) => [...new Set(plans.map(({ method }) => method.name))];
const changesIn = (plans: Plan[]) =>
  plans.slice(1).filter(({ method }, i) => method !== plans[i].method).length;
const favouring = (cheapest: Method) => (method: Method) => (method === cheapest ? 1 : 2);

it.each([
  [S_BUFFER, SHALLOW, ROOMY],
  [K_BUFFER, SHALLOW, ROOMY],
  [S_BUFFER, DEEP, ROOMY],
  [BUCKETS, DEEP, ROOMY],
  [LAYER_PEELING, DEEP, { ...ROOMY, layers: 3 }],
])('settles on whichever method is measured to cost least: case %#', (method, sight, demand) => {
  const plans = createPlayer()(100, { ...sight, ms: favouring(method) }, demand);
  expect(namesOf(plans.slice(30))).toEqual([method.name]);
});

it('never tries a method that would lose fragments or break the budget, however cheap', () => {
  const demand = { ...ROOMY, budgetBytes: 14 << 20 };
  const plans = createPlayer()(
    50,
    { ...DEEP, ms: (method) => (method === S_BUFFER ? 9 : 1) },
    demand,
  );
  expect(namesOf(plans)).toEqual([S_BUFFER.name]);
  expect(plans[49].records).toBeGreaterThanOrEqual(DEEP.busiest);
  expect(plans[49].records * 12).toBeLessThanOrEqual(demand.budgetBytes);
});

it('keeps to the S-buffer on a GPU with no clock', () => {
  expect(namesOf(createPlayer()(50, SHALLOW))).toEqual([S_BUFFER.name]);
});

it('does not flip between methods of like cost, for noise, a slow frame or a clock that reads 0', () => {
  const random = createRandom(1);
  const play = createPlayer();
  const noisy = { ...SHALLOW, ms: () => 0.9 + 0.2 * random() };
  const plans = [
    ...play(500, noisy).slice(30),
    ...play(1, { ...SHALLOW, ms: () => 50 }),
    ...play(500, noisy),
  ];
  expect(changesIn(plans)).toBe(0);

  const coarse = {
    ...SHALLOW,
    ms: (method: Method) => (method === K_BUFFER ? Number(random() < 0.5) / 10 : 1),
  };
  expect(namesOf(createPlayer()(500, coarse).slice(30))).toEqual([K_BUFFER.name]);
});

it('tries a method again in time, and so finds one that has become cheaper', () => {
  const play = createPlayer();
  play(100, { ...DEEP, ms: favouring(S_BUFFER) });
  const plans = play(1200, { ...DEEP, ms: (method) => (method === BUCKETS ? 0.5 : 1) });
  expect(namesOf(plans.slice(-50))).toEqual([BUCKETS.name]);
});

it('bounds a deep scene when only the nearest are wanted, and holds to that while the depth wavers', () => {
  const play = createPlayer();
  const demand = { ...ROOMY, wants: 'nearest' } as const;
  const plans = Array.from({ length: 20 }, (_, i) =>
    play(3, { ...SHALLOW, deepest: 9 - (i % 2) }, demand),
  ).flat();
  expect(namesOf(plans.slice(LAG + 1))).toEqual([K_BUFFER.name]);
  expect(play(30, SHALLOW, demand)[29].method).toBe(S_BUFFER);
});

it('keeps room for a scene that comes and goes, and gives it up when the scene stays away', () => {
  const play = createPlayer();
  const hidden = { busiest: 0, deepest: 0 };
  play(10, DEEP);
  for (const { records } of [...play(8, hidden), ...play(8, DEEP)])
    expect(records).toBeGreaterThanOrEqual(DEEP.busiest);
  const { records } = play(200, hidden)[199];
  expect(records).toBeGreaterThanOrEqual(PIXELS);
  expect(records).toBeLessThan(1.3 * PIXELS);
});

it('makes room for the busiest strip, and not for all of them', () => {
  const [plan] = createPlayer()(5, { ...DEEP, strips: 20 }, { ...ROOMY, wants: 'all' }).slice(-1);
  expect(plan.method).toBe(S_BUFFER);
  expect(plan.records).toBeLessThan(2 * DEEP.busiest);
});

it('gives a film frame the whole budget, whatever came before', () => {
  const plans = createPlayer()(
    20,
    { ...SHALLOW, ms: favouring(K_BUFFER) },
    { ...ROOMY, wants: 'room' },
  );
  expect(plans).toEqual(
    Array(20).fill({ ...plans[0], method: S_BUFFER, records: Math.floor(ROOMY.budgetBytes / 12) }),
  );
});

it('peels what is over budget only if all of it is wanted, and from both ends if half of it fits', () => {
  const second = (demand: Partial<Demand>) => createPlayer(0)(2, DEEP, { ...ROOMY, ...demand })[1];
  expect(second({ budgetBytes: 4e6 })).toMatchObject({ method: S_BUFFER, records: 333_333 });
  expect(second({ budgetBytes: 4e6, wants: 'all' })).toMatchObject({
    method: LAYER_PEELING,
    rounds: 30,
  });
  expect(second({ budgetBytes: 11.5e6, wants: 'all' })).toMatchObject({
    method: DUAL_LAYER_PEELING,
    rounds: 15,
  });
  expect(second({ budgetBytes: 12e6, wants: 'all' }).method).toBe(S_BUFFER);
});

it('peels by id when layers are too full, within four tries, and forgets that with the scene', () => {
  const play = createPlayer(0);
  const demand = { ...ROOMY, budgetBytes: 34e6, wants: 'all' } as const;
  const crowded = { busiest: 28.5 * PIXELS, deepest: 40 };
  const plans = play(9, { ...crowded, spills: (method) => method !== ID_PEELING }, demand);
  expect(plans.slice(0, 4).map(({ method }) => method)).toEqual([
    S_BUFFER,
    DUAL_LAYER_PEELING,
    DUAL_ID_PEELING,
    ID_PEELING,
  ]);
  expect(namesOf(plans.slice(3))).toEqual([ID_PEELING.name]);
  play(2, SHALLOW, demand);
  expect(play(2, crowded, demand)[1].method).toBe(DUAL_LAYER_PEELING);
});

it('steps through the layers of a scene that is over budget, unless they are too full', () => {
  const demand = { ...ROOMY, budgetBytes: 4e6, layers: 3 };
  expect(createPlayer()(9, DEEP, demand)[8]).toMatchObject({ method: LAYER_PEELING, rounds: 3 });
  const plans = createPlayer()(50, { ...DEEP, spills: () => true }, demand);
  expect(namesOf(plans.slice(10))).toEqual([S_BUFFER.name]);
});
