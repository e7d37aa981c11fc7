// Reading the versioned JSON documents that people edit, however their editor saved them.
import type { z } from 'zod';
import { InputError, messageOf } from './errors.ts';

/** JSON opens with an ASCII character, so a zero byte beside it gives UTF-16 away even unmarked. */
export function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

export function parseJson(bytes: Uint8Array): unknown {
  let text: string;
  try {
    text = new TextDecoder(detectEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    const isBinary = bytes.includes(0) && detectEncoding(bytes) === 'utf-8';
    throw new InputError(
      isBinary ? 'it is not a JSON document' : 'it is not UTF-8 or UTF-16 text; save it as UTF-8',
    );
  }
  if (text.trim() === '') throw new InputError('it is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`it is not valid JSON (${messageOf(error).replace(/\s+/g, ' ')})`);
  }
}

/** Of a union's alternatives, the one that got deepest into the value is the one that was meant. */
function describeIssue(
  issue: z.core.$ZodIssue,
  parents: PropertyKey[],
): { path: PropertyKey[]; message: string } {
  let best = { path: [...parents, ...issue.path], message: issue.message };
  if (issue.code === 'invalid_key') return { ...best, message: issue.issues[0].message };
  if (issue.code !== 'invalid_union') return best;
  const here = best.path;
  for (const [first] of issue.errors) {
    const inner = describeIssue(first, here);
    if (inner.path.length > best.path.length || first.code !== 'invalid_type') best = inner;
  }
  return best;
}

/** Returns the checked value, or throws an InputError that names the first wrong field. */
export function validate<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = describeIssue(result.error.issues[0], []);
  throw new InputError(path.length > 0 ? `${path.map(String).join('.')}: ${message}` : message);
}

/** Checked before the schema, so that a wrong or newer file is not reported as a wrong field. */
export function checkFormat(value: unknown, format: string, newestVersion: number): void {
  const header = Object(value) as { format?: unknown; version?: unknown };
  if (header.format !== format) throw new InputError(`its "format" is not "${format}"`);
  if (typeof header.version === 'number' && header.version > newestVersion) {
    throw new InputError(
      `it is from a newer version of Overhang (format ${header.version}; this one reads up to ${newestVersion})`,
    );
  }
}
