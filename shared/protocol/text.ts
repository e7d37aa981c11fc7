// Rules for the text that people type. It may be in any script, and is only ever shown as text.
import { InputError } from '../errors.ts';

export const MAX_NAME_LETTERS = 24;
export const MAX_CHAT_LETTERS = 300;
const MAX_WORLD_NAME_LENGTH = 64;
export const MAX_SEED_LENGTH = 16_384;
/** Joined emoji take up to this many UTF-16 units for one letter. It also bounds stacked accents. */
export const MAX_UNITS_PER_LETTER = 16;
/** Keeps any line of chat within the size of one message. */
export const MAX_CHAT_UNITS = 1200;

/** Control characters, broken surrogates, and the marks that would reverse the text around them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One tidy line of at most `maxLetters` letters, counted as a reader would count them. */
export function cleanText(text: string, maxLetters: number): string {
  const line = text.replace(UNPRINTABLE, ' ').replace(/ +/g, ' ').trim();
  const letters = Array.from(new Intl.Segmenter().segment(line), ({ segment }) => segment);
  return letters
    .filter((letter) => letter.length <= MAX_UNITS_PER_LETTER)
    .slice(0, maxLetters)
    .join('');
}

/** The one spelling of a world's name, so that "My World" and "my-world" are the same place. */
export function toWorldName(text: string): string {
  const name = text.toLowerCase().normalize('NFC').trim().replace(/\s+/g, '-');
  if (name === '' || /^\.+$/.test(name)) throw new InputError('A world needs a name.');
  if (name.length > MAX_WORLD_NAME_LENGTH)
    throw new InputError(`A world's name can be at most ${MAX_WORLD_NAME_LENGTH} characters long.`);
  if (/[/\\]/.test(name) || name.search(UNPRINTABLE) >= 0) {
    throw new InputError("A world's name cannot have slashes or control characters in it.");
  }
  return name;
}

/** Reads numbers written like "10,-4.5,3". Returns nothing if any part is not one. */
export function parseNumbers(text: string): number[] | undefined {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  return numbers.every(Number.isFinite) ? numbers : undefined;
}
