// Cards are dealt and captured, with every test checked for GPU validation errors.
import { afterEach, beforeEach, expect } from 'vitest';
import { openGpu } from '../../cli/gpu.ts';
import { Capturer } from '../../client/render/fragments/capturer.ts';
import { type Method, type Plan } from '../../client/render/fragments/methods.ts';
import type { Item } from '../../client/render/fragments/source.ts';
import { createScene } from '../../shared/view/scene.ts';
import { cardsAt, createCardTable, type Card, type Listed } from './fragment-cards.ts';
import { METHODS, createFragmentStudio } from './fragment-studio.ts';
import { createRandom } from './land.ts';

// Wider than a workgroup, and no multiple of one.
export const [WIDTH, HEIGHT] = [70, 18];
export const WHOLE = { left: 0, top: 0, right: WIDTH, bottom: HEIGHT };
export const SPOT = { left: 3, top: 2, right: 7, bottom: 4 };
export const SPOT_PIXELS = 8;
export const EVERY_METHOD = Object.entries(METHODS);
export const PEELINGS = EVERY_METHOD.filter(([, { constants }]) => constants.IS_BATCHED);

export const device = await openGpu();
export const studio = createFragmentStudio(device, WIDTH, HEIGHT, {
  ...createScene().camera,
  yaw: 0,
  pitch: 0,
  fieldOfView: 30,
});
export const deal = await createCardTable(studio);
export const capturer = new Capturer(studio.bindings);

beforeEach(() => {
  device.pushErrorScope('validation');
  studio.clear();
});
afterEach(async () => expect((await device.popErrorScope())?.message).toBeUndefined());

export function forPixels<T>(read: (x: number, y: number) => T) {
  return Array.from({ length: WIDTH * HEIGHT }, (_, i) => read(i % WIDTH, Math.floor(i / WIDTH)));
}

export const referenceOf = (cards: Card[]) => forPixels((x, y) => cardsAt(cards, x, y));
export const depthsOf = (list: Listed[]) => list.map(([depth]) => depth);
export const deepestOf = (lists: Listed[][]) => Math.max(...lists.map(({ length }) => length));
/** Far quicker to compare than the lists themselves. */
export const textOf = (lists: unknown[]) => lists.map((list) => JSON.stringify(list));

export function shuffled<T>(things: T[], seed: number) {
  const random = createRandom(seed);
  return things
    .map((thing) => ({ thing, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ thing }) => thing);
}

/** With fewer depths than cards, some are coplanar. */
export function scatter(count: number, depths: number, seed = 1): Card[] {
  const random = createRandom(seed);
  const upTo = (end: number) => Math.floor(random() * end);
  const cards = Array.from({ length: count }, (_, i) => {
    const [left, top] = [1 + upTo(WIDTH - 8), 1 + upTo(HEIGHT - 4)];
    const [right, bottom] = [
      Math.min(WIDTH, left + 4 + upTo(40)),
      Math.min(HEIGHT, top + 2 + upTo(12)),
    ];
    return { left, top, right, bottom, metres: 1 + (i % depths) / 2, id: i + 1 };
  });
  return shuffled(cards, seed);
}

/** Layers of so many coincident cards each, a metre apart. */
export function stack(layers: number[], area = SPOT): Card[] {
  return layers
    .flatMap((count, layer) => Array<number>(count).fill(1 + layer))
    .map((metres, i) => ({ ...area, metres, id: i + 1 }));
}

export function inHands(cards: Card[], size = Math.max(6, Math.ceil(cards.length / 8))) {
  return Array.from({ length: Math.ceil(cards.length / size) }, (_, i) =>
    cards.slice(i * size, (i + 1) * size),
  );
}

export async function capture(
  method: Method,
  cards: Card[],
  plan: Partial<Plan> = {},
  more: { change?: (item: Item) => Item; seesThrough?: boolean } = {},
) {
  const { change = (item: Item) => item, seesThrough = false } = more;
  const deepest = deepestOf(referenceOf(cards));
  const { request, read } = deal(inHands(cards), deepest);
  const tally = await capturer.capture(
    { ...request, items: request.items.map(change), seesThrough },
    { method, records: 100_000, slots: deepest, rounds: deepest, ...plan },
  );
  if (!tally) throw new Error('The device was lost');
  return { tally, lists: forPixels(await read()) };
}

/** Whatever was kept is real, in order and kept once, and the rest is counted. */
export function expectHonestLoss(
  { tally, lists }: Awaited<ReturnType<typeof capture>>,
  cards: Card[],
) {
  const reference = referenceOf(cards);
  const survivors = reference.map((list, pixel) =>
    list.filter(([, id]) => lists[pixel].some((kept) => kept[1] === id)),
  );
  expect(textOf(lists)).toEqual(textOf(survivors));
  expect(tally.offered).toBe(reference.flat().length);
  expect(tally.dropped).toBe(tally.offered - lists.flat().length);
  expect(tally.dropped).toBeGreaterThan(0);
}
