// Reading and writing the files that commands are given, with errors that name the file.
import { createReadStream } from 'node:fs';
import {
  access,
  constants,
  readFile,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
} from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { causeOf } from '../server/system-errors.ts';
import { InputError } from '../shared/errors.ts';

/** A pipe has no size to check beforehand, so the reading stops at the limit too. */
async function readUpTo(path: string, maxBytes: number): Promise<Uint8Array | undefined> {
  if ((await stat(path)).size > maxBytes) return undefined;
  const bytes = await buffer(createReadStream(path, { end: maxBytes }));
  return bytes.length > maxBytes ? undefined : bytes;
}

/** Puts the file's name before the cause, if the work finds fault with its input. */
export async function blameFile<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

export async function readInput<T>(
  path: string,
  decode: (bytes: Uint8Array) => T | Promise<T>,
  maxBytes = Infinity,
): Promise<T> {
  const bytes = await (maxBytes < Infinity ? readUpTo(path, maxBytes) : readFile(path)).catch(
    (error: unknown) => Promise.reject(new InputError(`cannot read ${path}: ${causeOf(error)}`)),
  );
  if (!bytes) throw new InputError(`${path}: it is larger than the limit of ${maxBytes >> 20} MB`);
  return blameFile(path, () => decode(bytes));
}

/** `--out` replaces a file, but what is made from a file never holds all of it. */
export async function refuseToReplace(input: string, out: string): Promise<void> {
  const [source, target] = await Promise.all(
    [input, out].map((path) => realpath(path).catch(() => undefined)),
  );
  if (source !== undefined && source === target) throw writeError(out, 'it is the file being read');
}

export function writeError(path: string, cause: unknown): InputError {
  return new InputError(`cannot write ${path}: ${causeOf(cause)}`);
}

/** For before the slow work of making a file. */
export async function checkWritable(path: string): Promise<void> {
  await access(dirname(path), constants.W_OK).catch((error: unknown) =>
    Promise.reject(writeError(path, error)),
  );
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile())
    throw writeError(
      path,
      existing.isDirectory() ? 'it is a folder' : 'it is not an ordinary file',
    );
}

/** Where an output is made, to be renamed once it is whole. */
export function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}.part`);
}

/** Replaces the file whole or not at all. */
export async function writeOutput(
  path: string,
  make: () => Uint8Array | Promise<Uint8Array>,
): Promise<number> {
  await checkWritable(path);
  const bytes = await make();
  const draft = draftOf(path);
  try {
    await writeFile(draft, bytes, { flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw writeError(path, error);
  }
  return bytes.length;
}
