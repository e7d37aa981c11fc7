import { describe, expect, it } from 'vitest';
import { FragmentBuffer, type Allowance } from '../../client/render/fragments/fragment-buffer.ts';
import { K_BUFFER, LAYER_PEELING, S_BUFFER } from '../../client/render/fragments/methods.ts';
import { cardsAt, type Card } from '../support/fragment-cards.ts';

import { WHOLE, studio, deal, stack, WIDTH, HEIGHT } from '../support/fragment-capture.ts';

describe('a fragment buffer', () => {
  async function frame(buffer: FragmentBuffer, cards: Card[], allowance: Allowance) {
    const { request, read } = deal([cards]);
    buffer.capture(request, allowance);
    const [tally, listAt] = await Promise.all([buffer.tally, read()]);
    return { dropped: tally?.dropped, list: listAt(5, 3), report: buffer.report };
  }
  const prompt = { budgetBytes: 8 << 20, wants: 'prompt' } as const;

  it('grows after an overflow, and gives the memory back once it is idle', async () => {
    const buffer = new FragmentBuffer(studio.bindings);
    const cards = stack(Array<number>(60).fill(1), WHOLE);
    const first = await frame(buffer, cards, prompt);
    expect(first.list).toEqual(cardsAt(cards, 5, 3).slice(0, 8));
    expect(first.report).toMatchObject({ method: K_BUFFER.name, dropped: 52 * WIDTH * HEIGHT });
    const second = await frame(buffer, cards, prompt);
    expect(second.list).toEqual(cardsAt(cards, 5, 3));
    expect(second.report).toMatchObject({ method: S_BUFFER.name, dropped: 0 });
    expect(second.report?.bytes).toBeGreaterThan(60 * WIDTH * HEIGHT * 12);

    for (let frames = 0; frames < 120; frames++) buffer.idle();
    expect(buffer.report).toBeUndefined();
    expect(buffer['capturer']?.workspace.bytes).toBeLessThan(4096);
    expect((await frame(buffer, cards, prompt)).dropped).toBe(0);
  });

  it.each([
    ['many layers', Array<number>(12).fill(1), 2],
    ['layers too full to peel whole', [1, 9, 1, 1], 3],
  ])(
    'comes to drop nothing of a still with %s that is over its budget',
    async (_, layers, tries) => {
      const buffer = new FragmentBuffer(studio.bindings);
      const cards = stack(layers, WHOLE);
      const allowance = { budgetBytes: WIDTH * HEIGHT * 64, wants: 'all' } as const;
      for (let attempt = 1; attempt < tries; attempt++)
        expect((await frame(buffer, cards, allowance)).dropped).toBeGreaterThan(0);
      expect(await frame(buffer, cards, allowance)).toMatchObject({
        dropped: 0,
        list: cardsAt(cards, 5, 3),
      });
    },
  );

  it('does not count as lost the layers that were not asked for, but does those that had no room', async () => {
    const allowance = { budgetBytes: WIDTH * HEIGHT * 32, wants: 'prompt', layers: 2 } as const;
    for (const [front, lost] of [
      [2, 0],
      [3, WIDTH * HEIGHT],
    ]) {
      const buffer = new FragmentBuffer(studio.bindings);
      const cards = stack([front, 1, 1, 1], WHOLE);
      await frame(buffer, cards, allowance);
      expect((await frame(buffer, cards, allowance)).report).toMatchObject({
        method: LAYER_PEELING.name,
        dropped: lost,
      });
    }
  });
});
