// Blinking, and lips that mouth what was said in chat.
import { playClip } from '../../animation/play-clip.ts';
import { hashText, randomFrom } from '../../maths/hash.ts';
import { lerp, ramp } from '../../maths/scalar.ts';
import { FACE_POSES } from '../actions.ts';
import type { Puppet } from './puppet.ts';

const LETTERS_PER_SECOND = 11;
/** A short line is said over again, so that there is time to see who spoke. */
const LEAST_SPEECH_SECONDS = 1.2;
const MOST_SPEECH_SECONDS = 8;
const LIP_SECONDS = 0.035;
const BLINK_PERIOD_SECONDS = 4;
const BLINK_SECONDS = 0.16;

const [OPEN, WIDE, ROUND, BLINK] = FACE_POSES.keys();
const SHUT = -1;
const MOUTHS: readonly [letters: RegExp, pose: number, amount: number][] = [
  [/[\s\p{P}mbp]/u, SHUT, 0],
  [/a/, OPEN, 1],
  [/[eiy]/, WIDE, 1],
  [/[ouwq]/, ROUND, 1],
  [/[a-z]/, OPEN, 0.35],
];

export interface Speech {
  text: string;
  /** Since it was said. */
  seconds: number;
}

/** A letter of another script is often a whole syllable, so it gets some open mouth. */
function mouthOf(speech: Speech | undefined): [pose: number, amount: number] {
  if (!speech || speech.seconds > MOST_SPEECH_SECONDS) return [SHUT, 0];
  const letters = Array.from(`${speech.text.toLowerCase().normalize('NFD')} `);
  const index = Math.floor(speech.seconds * LETTERS_PER_SECOND);
  if (index >= letters.length && speech.seconds > LEAST_SPEECH_SECONDS) return [SHUT, 0];
  const letter = letters[index % letters.length];
  const known = MOUTHS.find(([pattern]) => pattern.test(letter));
  return known ? [known[1], known[2]] : [(hashText(letter) >>> 0) % BLINK, 0.9];
}

function blinkAt(seed: number, seconds: number): number {
  const period = Math.floor(seconds / BLINK_PERIOD_SECONDS);
  const middle = (period + 0.1 + 0.8 * randomFrom(seed, period)) * BLINK_PERIOD_SECONDS;
  return ramp(Math.abs(seconds - middle), BLINK_SECONDS / 2, BLINK_SECONDS / 8);
}

export class Face {
  private readonly amounts = FACE_POSES.map(() => 0);

  constructor(private readonly seed: number) {}

  /** From 0 to 1. */
  get openness(): number {
    return this.amounts[OPEN] + this.amounts[WIDE] + this.amounts[ROUND];
  }

  /** Without a `clock`, in seconds, the eyes stay open. */
  update(speech: Speech | undefined, seconds: number, clock: number | undefined): void {
    const [wanted, amount] = mouthOf(speech);
    for (const pose of [OPEN, WIDE, ROUND])
      this.amounts[pose] = lerp(
        this.amounts[pose],
        pose === wanted ? amount : 0,
        seconds / (seconds + LIP_SECONDS),
      );
    this.amounts[BLINK] = clock === undefined ? 0 : blinkAt(this.seed, clock);
  }

  pose({ body, pose }: Puppet): void {
    FACE_POSES.forEach((name, i) => {
      const clip = body.actions.get(name);
      if (clip && this.amounts[i] > 0.001) playClip(pose, clip, 0, this.amounts[i]);
    });
  }
}
