// A species' voice, which follows from its body and its name, so that every new species has its own.
import type { Species } from '../../creatures/species.ts';
import { traitsOf } from '../../creatures/traits.ts';
import { hashText, randomFrom } from '../../maths/hash.ts';
import { clamp, lerp } from '../../maths/scalar.ts';

export interface Voice {
  /** Fliers whistle, clear creatures bubble, and the rest call with a throat. */
  readonly organ: 'whistle' | 'bubble' | 'throat';
  readonly hertz: number;
  readonly syllables: number;
  readonly syllableSeconds: number;
  /** The pitch at the end of a syllable, over that at its start. */
  readonly glide: number;
  /** From "oo" at 0 to "ee" at 1. */
  readonly vowel: number;
}

/** Of a creature one metre tall. */
const HERTZ = { whistle: 1300, bubble: 330, throat: 230 };

const voices = new WeakMap<Species, Voice>();

function createVoice(species: Species): Voice {
  const { flies, height } = traitsOf(species);
  const organ = flies ? 'whistle' : species.translucency > 0 ? 'bubble' : 'throat';
  const seed = hashText(species.name);
  const size = clamp(height, 0.25, 4);
  const syllables = 1 + Math.floor(randomFrom(seed, 1) * (size > 1.2 ? 2 : 4));
  return {
    organ,
    hertz: (HERTZ[organ] * lerp(0.85, 1.2, randomFrom(seed, 0))) / size ** 0.7,
    syllables,
    syllableSeconds: ((organ === 'throat' ? 0.5 : 0.26) * Math.sqrt(size)) / syllables ** 0.6,
    glide: lerp(0.72, 1.35, randomFrom(seed, 2)),
    vowel: randomFrom(seed, 3),
  };
}

export function voiceOf(species: Species): Voice {
  const voice = voices.get(species) ?? createVoice(species);
  voices.set(species, voice);
  return voice;
}
