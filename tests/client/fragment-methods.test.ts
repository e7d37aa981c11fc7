import { mat4 } from 'wgpu-matrix';
import { describe, expect, it } from 'vitest';
import { Capturer, STRIP_PIXELS } from '../../client/render/fragments/capturer.ts';
import {
  BUCKETS,
  DUAL_ID_PEELING,
  DUAL_LAYER_PEELING,
  ID_PEELING,
  K_BUFFER,
  LAYER_PEELING,
  S_BUFFER,
  type Method,
} from '../../client/render/fragments/methods.ts';
import { NEAR_METRES } from '../../client/render/projection.ts';
import { readBuffer } from '../../client/render/read-back.ts';
import { createScene } from '../../shared/view/scene.ts';
import { cardsAt, createCardTable, type Listed } from '../support/fragment-cards.ts';
import { createFragmentStudio } from '../support/fragment-studio.ts';

import {
  WHOLE,
  SPOT,
  SPOT_PIXELS,
  EVERY_METHOD,
  PEELINGS,
  device,
  studio,
  deal,
  capturer,
  forPixels,
  referenceOf,
  depthsOf,
  deepestOf,
  textOf,
  shuffled,
  scatter,
  stack,
  inHands,
  capture,
  expectHonestLoss,
  WIDTH,
  HEIGHT,
} from '../support/fragment-capture.ts';

describe.each(EVERY_METHOD)('%s', (_, method) => {
  it.each([
    ['apart', 36],
    ['coplanar', 5],
  ])('lists every fragment in order, whatever the draw order, with cards %s', async (_, depths) => {
    const cards = scatter(36, depths);
    const reference = referenceOf(cards);
    for (const order of [cards, cards.toSorted((a, b) => b.metres - a.metres)]) {
      const { tally, lists } = await capture(method, order);
      expect(textOf(lists)).toEqual(textOf(reference));
      expect(tally).toMatchObject({
        offered: reference.flat().length,
        dropped: 0,
        deepest: deepestOf(reference),
        hasOverflowed: false,
      });
    }
  });

  it('leaves out what is behind a solid thing, unless it sees through', async () => {
    const cards = stack([1, 2, 1, 2]);
    studio.clear(NEAR_METRES / 2.5);
    expect((await capture(method, cards)).lists).toEqual(referenceOf(cards.slice(0, 3)));
    expect((await capture(method, cards, {}, { seesThrough: true })).lists).toEqual(
      referenceOf(cards),
    );
  });

  it.each([1, 97])('counts what it loses with room for %i records', async (records) => {
    const cards = scatter(18, 4);
    expectHonestLoss(await capture(method, cards, { records }), cards);
  });
});

describe('the S-buffer', () => {
  it.each([1, 7, 32])(
    'fills exactly enough records with runs that tile them, in %i groups',
    async (groups) => {
      const cards = [...scatter(24, 9), { ...WHOLE, metres: 2, id: 99 }];
      const reference = referenceOf(cards);
      const records = reference.flat().length;
      const { tally, lists } = await capture(
        { ...S_BUFFER, constants: { GROUP_COUNT: groups } },
        cards,
        { records },
      );
      expect(textOf(lists)).toEqual(textOf(reference));
      expect(tally.hasOverflowed).toBe(false);

      const words = new Uint32Array(await readBuffer(device, capturer.workspace.words));
      const runs = reference
        .map((_, pixel) => [words[pixel], words[pixel] + words[WIDTH * HEIGHT + pixel]])
        .sort((a, b) => a[0] - b[0]);
      expect([...runs.map(([start]) => start), records]).toEqual([
        0,
        ...runs.map(([, end]) => end),
      ]);
    },
  );

  it('falls to the nearest few of every pixel when it is one record short, or many', async () => {
    const cards = scatter(36, 36);
    const reference = referenceOf(cards);
    const covered = reference.filter(({ length }) => length > 0).length;
    for (const records of [reference.flat().length - 1, 2 * covered, covered]) {
      const captured = await capture(S_BUFFER, cards, { records, slots: 8 });
      const bound = Math.floor(records / covered);
      expect(textOf(captured.lists)).toEqual(textOf(reference.map((list) => list.slice(0, bound))));
      expect(captured.tally.hasOverflowed).toBe(true);
      expectHonestLoss(captured, cards);
    }
  });

  it('spends fewer records than there are covered pixels on nearest fragments', async () => {
    const cards = scatter(36, 36);
    const { lists } = await capture(S_BUFFER, cards, { records: 100 });
    expect(lists.flat()).toHaveLength(100);
    expect(textOf(lists)).toEqual(
      textOf(
        referenceOf(cards).map((list, pixel) => list.slice(0, Math.min(1, lists[pixel].length))),
      ),
    );
  });
});

it.each([S_BUFFER, BUCKETS])(
  '$name: a pixel is sorted up to 1,024 fragments, and the rest are counted',
  async (method) => {
    const cards = shuffled(stack(Array<number>(515).fill(2), { ...SPOT, right: 4, bottom: 3 }), 3);
    const captured = await capture(method, cards);
    expectHonestLoss(captured, cards);
    expect(captured.tally).toMatchObject({ deepest: 1030, dropped: 6 });
  },
);

describe('the k+-buffer', () => {
  it.each([1, 3, 8])('keeps the nearest %i in any order of arrival', async (slots) => {
    const cards = scatter(36, 36);
    const nearestFirst = cards.toSorted((a, b) => a.metres - b.metres);
    for (const order of [cards, nearestFirst, nearestFirst.toReversed()]) {
      const captured = await capture(K_BUFFER, order, { slots });
      expect(textOf(captured.lists)).toEqual(
        textOf(referenceOf(cards).map((list) => list.slice(0, slots))),
      );
      expectHonestLoss(captured, cards);
    }
  });

  it('keeps coplanar fragments, but no part of a layer that the cut goes through', async () => {
    const cards = scatter(36, 6);
    const expected = referenceOf(cards).map((list) => {
      const whole = list.filter(([depth]) => depth < (list.at(4)?.[0] ?? Infinity));
      return depthsOf(whole.length > 0 ? whole : list.slice(0, 4));
    });
    for (const order of [cards, cards.toReversed()]) {
      const captured = await capture(K_BUFFER, order, { slots: 4 });
      expect(textOf(captured.lists.map(depthsOf))).toEqual(textOf(expected));
      expectHonestLoss(captured, cards);
    }
  });

  it('stores k of k + 3 coincident fragments', async () => {
    const { tally } = await capture(K_BUFFER, stack([11]), { slots: 8 });
    expect(tally).toMatchObject({ offered: 11 * SPOT_PIXELS, dropped: 3 * SPOT_PIXELS });
  });
});

describe('bucketed lists', () => {
  it('keep the other buckets whole when one overflows, and equal depths in one', async () => {
    const cards = stack([1, 1, 0, 0, 9, 0, 0, 2]);
    const captured = await capture(BUCKETS, cards, { records: 4 * 2 * SPOT_PIXELS });
    const others = (lists: Listed[][]) =>
      lists.map((list) => list.filter(([depth]) => depth !== 5000));
    expect(others(captured.lists)).toEqual(others(referenceOf(cards)));
    expect(captured.tally).toMatchObject({ refused: 7 * SPOT_PIXELS, hasOverflowed: true });
    expectHonestLoss(captured, cards);
  });

  it('sort fragments that lie outside the range that their items gave', async () => {
    const cards = scatter(24, 12);
    const { lists } = await capture(
      BUCKETS,
      cards,
      {},
      { change: (item) => ({ ...item, nearMetres: 3, farMetres: 3 }) },
    );
    expect(textOf(lists)).toEqual(textOf(referenceOf(cards)));
  });
});

describe('peeling', () => {
  it.each([
    [ID_PEELING, [1], 1],
    [ID_PEELING, [10], 5],
    [ID_PEELING, [3, 1, 4], 5],
    [DUAL_ID_PEELING, [4, 4], 2],
    [DUAL_ID_PEELING, [7], 4],
    [LAYER_PEELING, [10], 1],
    [LAYER_PEELING, [3, 1, 4, 1, 5], 5],
    [DUAL_LAYER_PEELING, [3, 1, 4, 1, 5], 3],
    [DUAL_LAYER_PEELING, [3, 1, 4, 1], 2],
  ])('takes as many rounds as it should: case %#', async (method, layers, rounds) => {
    const cards = shuffled(stack(layers), 2);
    const { tally, lists } = await capture(method, cards);
    expect(lists).toEqual(referenceOf(cards));
    expect(tally.rounds).toBe(rounds);
  });

  it.each(PEELINGS)('%s takes each fragment once, wherever the ends meet', async (_, method) => {
    // A pixel for each way of having up to five fragments in each of four layers.
    const cards = Array.from({ length: 6 ** 4 - 36 }, (_, pixel) => {
      const [left, top] = [pixel % WIDTH, Math.floor(pixel / WIDTH)];
      const layers = [1, 6, 36, 216].map((unit) => Math.floor((pixel + 36) / unit) % 6);
      return stack(layers, { left, top, right: left + 1, bottom: top + 1 });
    });
    const { request, read } = deal([shuffled(cards.flat(), 4)], 20);
    const rounds = method.constants.IS_DUAL ? 10 : 20;
    const tally = await capturer.capture(request, { method, records: 100_000, slots: 0, rounds });
    expect(textOf(forPixels(await read()))).toEqual(
      textOf(forPixels((x, y) => cardsAt(cards[y * WIDTH + x], x, y))),
    );
    expect(tally?.dropped).toBe(0);
  });

  it.each([ID_PEELING, DUAL_ID_PEELING])(
    '$name loses nothing of fragments that share an id',
    async (method) => {
      const cards = stack([3, 4, 1, 5]).map((card) => ({ ...card, sharedId: 1 + (card.id % 2) }));
      expect((await capture(method, cards)).lists).toEqual(referenceOf(cards));
    },
  );

  it('by id needs only two records for a pixel, where a whole layer overflows them', async () => {
    const cards = stack([5, 1]);
    const records = 2 * SPOT_PIXELS;
    expect((await capture(ID_PEELING, cards, { records })).lists).toEqual(referenceOf(cards));
    expect((await capture(LAYER_PEELING, cards, { records })).tally).toMatchObject({
      dropped: 3 * SPOT_PIXELS,
      refused: 3 * SPOT_PIXELS,
    });
  });

  it('from both ends gives the far end all the records that the near end does not need', async () => {
    const cards = stack([1, 1, 1, 6]);
    const plan = { records: 8 * SPOT_PIXELS, share: 2 * SPOT_PIXELS };
    expect((await capture(DUAL_ID_PEELING, cards, plan)).lists).toEqual(referenceOf(cards));
  });

  it('steps through layers, and counts those that it has not reached', async () => {
    const cards = stack([2, 1, 3, 1]);
    const { tally, lists } = await capture(LAYER_PEELING, cards, { rounds: 2 });
    expect(lists).toEqual(referenceOf(cards.slice(0, 3)));
    expect(tally).toMatchObject({ dropped: 4 * SPOT_PIXELS, refused: 0, hasOverflowed: false });
  });

  it.each(PEELINGS)(
    '%s gives the same with culling as without, and draws less',
    async (_, method) => {
      const cards = scatter(36, 12).sort((a, b) => a.metres - b.metres);
      const culled = await capture(method, cards);
      const unculled = await capture(
        method,
        cards,
        {},
        { change: (item) => ({ ...item, farMetres: Infinity }) },
      );
      expect(textOf(culled.lists)).toEqual(textOf(unculled.lists));
      expect(culled.tally.findings[0]).toBeLessThan(0.8 * unculled.tally.findings[0]);
    },
  );

  it('never draws an item again once it is finished, nor culls one whose layer is half taken', async () => {
    const cards = stack([6, 6, 6]);
    const drawn = [];
    for (let rounds = 0; rounds <= 10; rounds++)
      drawn.push((await capture(ID_PEELING, cards, { rounds })).tally.findings[0]);
    const itemsByRound = drawn
      .slice(1)
      .map((sum, round) => (sum - drawn[round]) / (2 * 6 * SPOT_PIXELS));
    expect(itemsByRound).toEqual([3, 3, 3, 2, 2, 2, 1, 1, 1, 0]);
  });
});

it('gives a helper invocation beside the area a real list to walk, and not stale words', async () => {
  await capture(DUAL_ID_PEELING, stack([1, 1], WHOLE), { rounds: 0 });
  const { tally } = await capture(S_BUFFER, stack([1, 1], { ...WHOLE, bottom: HEIGHT - 1 }));
  expect(tally.findings[1]).toBe(0);
});

it('captures a large area in strips, with no seam', async () => {
  const [width, height] = [1024, STRIP_PIXELS / 1024 + 4];
  const large = createFragmentStudio(device, width, height, createScene().camera);
  const cards = stack([1, 1], { left: 0, top: height - 7, right: 5, bottom: height });
  cards.push({ left: width - 2, top: 0, right: width, bottom: 2, metres: 1, id: 9 });
  const dealLarge = await createCardTable(large);
  for (const method of [S_BUFFER, LAYER_PEELING]) {
    const { request, read } = dealLarge(inHands(cards, 1), 2);
    const tally = await new Capturer(large.bindings).capture(request, {
      method,
      records: 40,
      slots: 8,
      rounds: 2,
    });
    const listAt = await read();
    const places = [[width - 1, 0], ...Array.from({ length: 9 }, (_, i) => [4, height - 1 - i])];
    expect(places.map(([x, y]) => listAt(x, y))).toEqual(
      places.map(([x, y]) => cardsAt(cards, x, y)),
    );
    expect(tally).toMatchObject({ offered: 74, busiest: 40, dropped: 0 });
  }
});

it('paints one picture of crossing and coplanar meshes, by every method and in any draw order', async () => {
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  const mesh = {
    vertices: Float32Array.from(corners.flatMap(([x, y]) => [x, y, 0, 0, 0, 1])),
    stride: 6,
    triangles: Uint32Array.of(0, 1, 2, 0, 0, 2, 3, 0),
  };
  const panes = [0xff2010, 0x20ff40, 0x3040ff, 0xffff20, 0xff30ff, 0x20ffff, 0xffffff].map(
    (colour, i) => {
      const place = Math.max(i, 2);
      return {
        mesh,
        colour,
        opacity: 0.3 + i / 20,
        matrix: mat4.rotateY(mat4.translation([place / 4 - 1, 0, -3]), place * 0.4 - 1.5),
      };
    },
  );
  const paint = async (method: Method, order: typeof panes) => {
    studio.clear();
    await capturer.capture(studio.requestFor(order), {
      method,
      records: 100_000,
      slots: 8,
      rounds: 7,
    });
    return studio.readPicture();
  };
  const first = await paint(S_BUFFER, panes);
  expect(new Set(new Uint32Array(first.buffer)).size).toBeGreaterThan(20);
  for (const [name, method] of EVERY_METHOD) {
    for (const order of [panes.toReversed(), shuffled(panes, 5)]) {
      const picture = await paint(method, order);
      // Sums over a layer round differently in another order.
      expect(
        Math.max(...picture.map((level, i) => Math.abs(level - first[i]))),
        name,
      ).toBeLessThanOrEqual(1);
    }
  }
});
