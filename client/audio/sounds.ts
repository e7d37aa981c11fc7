// What each short sound is made of.
import { lerp } from '../../shared/maths/scalar.ts';
import type { Mood, Sound, Tune } from '../../shared/view/sound/hearing.ts';
import type { Voice } from '../../shared/view/sound/voice.ts';
import { strike, work, type Random } from './ground-sounds.ts';
import { burst, tone, type Part } from './synth.ts';

/** How a mood changes a call: its pitch, its pace, and the step from each syllable to the next. */
const MOODS: Record<Mood, { pitch: number; pace: number; climb: number; more: number }> = {
  calling: { pitch: 1, pace: 1, climb: 0.95, more: 0 },
  glad: { pitch: 1.12, pace: 1.8, climb: 1.12, more: 2 },
  startled: { pitch: 1.5, pace: 2.2, climb: 0.9, more: 0 },
};

/** In semitones from the C above middle C, all on one pentatonic scale so that they may overlap. */
const TUNES: Record<Tune, readonly number[]> = {
  step: [7, 12],
  find: [0, 4, 7, 12, 16],
  ping: [19, 19],
  chat: [9],
};
const HIGH_C_HERTZ = 523.25;

function call(voice: Voice, mood: Mood, random: Random): Part[] {
  const { pitch, pace, climb, more } = MOODS[mood];
  const first = voice.hertz * pitch * lerp(0.95, 1.05, random());
  const gap = voice.syllableSeconds / pace;
  return Array.from({ length: voice.syllables + more }, (_, i) => {
    const hertz = first * climb ** i;
    const note = { hertz, toHertz: hertz * voice.glide, delay: i * gap, seconds: 1.7 * gap };
    if (voice.organ === 'whistle')
      return tone({ ...note, gain: 0.25, attack: gap / 4, vibratoHertz: 24 });
    if (voice.organ === 'bubble')
      return tone({ ...note, gain: 0.45, attack: 0.01, toHertz: hertz * 3 });
    const formants = [Math.max(hertz, lerp(420, 700, voice.vowel)), lerp(900, 2200, voice.vowel)];
    return tone({
      ...note,
      gain: 0.9,
      attack: gap / 3,
      wave: 'sawtooth',
      formants,
      vibratoHertz: 7,
    });
  });
}

function chime(tune: Tune): Part[] {
  return TUNES[tune].flatMap((semitones, i) => {
    const note = { hertz: HIGH_C_HERTZ * 2 ** (semitones / 12), delay: i * 0.11 };
    return [
      tone({ ...note, gain: 0.12, seconds: tune === 'find' ? 1.5 : 0.6 }),
      tone({ ...note, hertz: note.hertz * 4, gain: 0.02, seconds: 0.2 }),
    ];
  });
}

function sing(random: Random): Part[] {
  const base = lerp(2300, 3800, random());
  const gap = lerp(0.08, 0.17, random());
  const glide = lerp(0.65, 1.4, random());
  return Array.from({ length: 2 + Math.floor(random() * 5) }, (_, i) => {
    const hertz = base * lerp(0.88, 1.15, random());
    return tone({
      hertz,
      toHertz: hertz * glide,
      gain: 0.1,
      delay: i * gap,
      seconds: 1.4 * gap,
      attack: 0.025,
    });
  });
}

export function partsOf(sound: Sound, random: Random): Part[] {
  const pitch = lerp(0.85, 1.18, random());
  switch (sound.kind) {
    case 'step':
      return strike(sound.texture, 1, random);
    case 'landing':
      return strike(sound.texture, 2.5, random);
    case 'tool':
      return work(sound.tool, sound.texture, sound.radius, random);
    case 'voice':
      return call(sound.voice, sound.mood, random);
    case 'tune':
      return chime(sound.tune);
    case 'songbird':
      return sing(random);
    case 'splash':
      return [
        ...strike('water', 3, random),
        burst({ hertz: 2600, toHertz: 500, gain: 0.5, seconds: 0.9 }),
      ];
    case 'whoosh':
      return [
        burst({ hertz: 450, toHertz: 1700 * pitch, q: 2, gain: 0.4, seconds: 0.32, attack: 0.1 }),
      ];
    case 'bounce':
      return [tone({ hertz: 260 * pitch, toHertz: 110, gain: 0.4, seconds: 0.18 })];
    case 'drip':
      return [
        tone({ hertz: 850 * pitch ** 2, toHertz: 2100 * pitch ** 2, gain: 0.3, seconds: 0.1 }),
      ];
    case 'cricket':
      return [0, 1, 2, 3].map((i) =>
        tone({
          hertz: 4300 * Math.sqrt(pitch),
          gain: 0.06,
          delay: i * 0.055,
          seconds: 0.07,
          attack: 0.015,
        }),
      );
  }
}
