// Steps and tools. Each texture is a thump and a scatter of grains, and a tool is the same on a larger scale.
import { lerp } from '../../shared/maths/scalar.ts';
import type { Tool } from '../../shared/terrain/edits/edit.ts';
import type { Texture } from '../../shared/view/sound/texture.ts';
import { burst, tone, type Burst, type Part } from './synth.ts';

export type Random = () => number;

interface Grain extends Burst {
  /** How many there are, and the seconds over which they come. */
  count: number;
  spread: number;
}

const TEXTURES: Record<Texture, { grain: Grain; thump: number; ringsAt?: number }> = {
  grass: {
    thump: 0.1,
    grain: { hertz: 3000, gain: 0.1, seconds: 0.16, attack: 0.025, count: 2, spread: 0.07 },
  },
  soil: {
    thump: 0.22,
    grain: { hertz: 520, gain: 0.5, seconds: 0.13, attack: 0.01, count: 2, spread: 0.05 },
  },
  sand: {
    thump: 0.04,
    grain: { hertz: 5200, gain: 0.06, seconds: 0.24, attack: 0.05, count: 3, spread: 0.1 },
  },
  snow: {
    thump: 0.08,
    grain: { hertz: 1250, q: 3, gain: 0.5, seconds: 0.05, count: 7, spread: 0.17 },
  },
  stone: {
    thump: 0.1,
    grain: { hertz: 1900, q: 2, gain: 0.55, seconds: 0.06, attack: 0.001, count: 2, spread: 0.035 },
  },
  metal: {
    thump: 0.06,
    ringsAt: 1480,
    grain: { hertz: 4200, q: 3, gain: 0.25, seconds: 0.03, count: 1, spread: 0 },
  },
  wood: {
    thump: 0.14,
    ringsAt: 210,
    grain: { hertz: 800, q: 4, gain: 0.6, seconds: 0.06, count: 1, spread: 0 },
  },
  water: {
    thump: 0,
    grain: {
      hertz: 700,
      toHertz: 2100,
      q: 1.6,
      gain: 0.28,
      seconds: 0.36,
      attack: 0.05,
      count: 3,
      spread: 0.2,
    },
  },
};
/** The second mode of a struck bar. */
const BAR_OVERTONE = 2.76;

/** A `weight` of 1 is a step. Heavier is louder, deeper and longer. */
export function strike(texture: Texture, weight: number, random: Random): Part[] {
  const { grain, thump, ringsAt } = TEXTURES[texture];
  const loudness = Math.sqrt(weight);
  const vary = (hertz: number): number => (hertz * lerp(0.85, 1.18, random())) / weight ** 0.25;
  const parts = Array.from({ length: Math.round(grain.count * weight) }, (_, i) =>
    burst({
      ...grain,
      hertz: vary(grain.hertz),
      gain: (grain.gain * loudness) / (1 + i / grain.count),
      delay: i === 0 ? 0 : random() * grain.spread * weight,
    }),
  );
  if (thump > 0)
    parts.push(
      tone({ hertz: vary(130), toHertz: 50, gain: thump * loudness, seconds: 0.11 * loudness }),
    );
  if (ringsAt) {
    const hertz = vary(ringsAt);
    const seconds = texture === 'metal' ? 0.4 : 0.12;
    parts.push(
      tone({ hertz, gain: 0.07 * loudness, seconds }),
      tone({ hertz: hertz * BAR_OVERTONE, gain: 0.03 * loudness, seconds: seconds / 2 }),
    );
  }
  return parts;
}

export function work(tool: Tool, texture: Texture, radius: number, random: Random): Part[] {
  const weight = 2 + radius / 2;
  const pitch = lerp(0.9, 1.1, random()) / Math.max(radius, 0.25) ** 0.25;
  const sweep = (hertz: number, toHertz: number, gain: number): Part =>
    burst({ hertz: hertz * pitch, toHertz: toHertz * pitch, gain, seconds: 0.26, attack: 0.05 });
  switch (tool) {
    case 'dig':
      return [...strike(texture, weight, random), sweep(1300, 350, 0.5)];
    case 'build':
      return [
        ...strike(texture, weight / 2, random),
        tone({ hertz: 130 * pitch, toHertz: 380 * pitch, gain: 0.4, seconds: 0.17, attack: 0.02 }),
      ];
    case 'smooth':
      return [sweep(700, 1100, 0.35)];
    case 'flatten':
      return [sweep(520, 380, 0.45), ...strike(texture, 1, random)];
    case 'paint':
      return [sweep(3600, 5200, 0.12)];
  }
}
