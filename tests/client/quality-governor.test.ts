import { describe, expect, it } from 'vitest';
import { QualityGovernor, type Rung } from '../../client/game/quality-governor.ts';

const COSTS = { low: 1, medium: 4, high: 12 };

/** Plays on a GPU that takes `msAtLow` for the low level at full resolution, with a display of `hertz`. */
function play(governor: QualityGovernor, msAtLow: number, seconds: number, hertz = 60) {
  const history: Rung[] = [];
  for (let ms = 0; ms < seconds * 1000;) {
    const { rung } = governor;
    const gpuMs = msAtLow * COSTS[rung.quality] * rung.resolution ** 2;
    const intervalMs = (Math.ceil((gpuMs * hertz) / 1000) * 1000) / hertz;
    governor.record(intervalMs, gpuMs);
    if (history.at(-1) !== rung) history.push(rung);
    ms += intervalMs;
  }
  return history;
}

describe('quality', () => {
  it('climbs to the top on a fast GPU, even behind a 30 Hz display', () => {
    for (const hertz of [60, 30])
      expect(play(new QualityGovernor('automatic', false), 0.5, 20, hertz).at(-1)).toEqual({
        quality: 'high',
        resolution: 1,
      });
  });

  it('falls to the bottom on a slow one', () => {
    expect(play(new QualityGovernor('automatic', false), 200, 60).at(-1)).toEqual({
      quality: 'low',
      resolution: 0.6,
    });
  });

  it('settles, and seldom retries a level that was too slow', () => {
    const history = play(new QualityGovernor('automatic', false), 3.5, 600);
    expect(history.at(-1)).toEqual({ quality: 'medium', resolution: 1 });
    expect(history.length).toBeLessThan(9);
  });

  it('keeps to a level that the player has chosen', () => {
    expect(
      new Set(play(new QualityGovernor('high', true), 200, 120).map(({ quality }) => quality)),
    ).toEqual(new Set(['high']));
  });
});
