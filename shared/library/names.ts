// How the things in a library are known: to the program by an id, and to people by a title.
import { z } from 'zod';
import { cleanText } from '../protocol/text.ts';

export const MAX_TITLE_LETTERS = 48;

export const idSchema = z
  .string()
  .regex(/^[a-z0-9][\w-]{0,39}$/i, 'must be up to 40 letters, digits and dashes');

export const titleSchema = z
  .string()
  .transform((title) => cleanText(title, MAX_TITLE_LETTERS).trim())
  .refine((title) => title !== '', 'must not be empty');

/** The SHA-256 of a stored file's bytes. */
export const hashSchema = z.string().regex(/^[0-9a-f]{64}$/, 'must be 64 hexadecimal digits');

export function createId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (word) => word.toString(36)).join(
    '',
  );
}

/** A record's own entry. Keys come from users, and "constructor" must find nothing. */
export function lookUp<Value>(
  record: Readonly<Record<string, Value>>,
  key: string,
): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** An uploaded file's id comes from its hash, so that dropping one file twice adds it once. */
export function idOfFile(hash: string): string {
  return hash.slice(0, 16);
}

/** Numbers a title that a shelf already has, so that menus can tell the two apart. */
export function freeTitle(
  shelf: Readonly<Record<string, { name: string }>>,
  wanted: string,
): string {
  const taken = Object.values(shelf).map(({ name }) => name);
  let title = wanted;
  for (let copy = 2; taken.includes(title); copy++)
    title = `${cleanText(wanted, MAX_TITLE_LETTERS - 4).trim()} ${copy}`;
  return title;
}
