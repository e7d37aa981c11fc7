// Reading and writing the files that commands are given, with errors that name the file.
import { access, constants, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { causeOf } from '../server/system-errors.ts';
import { InputError } from '../shared/errors.ts';

export async function readInput<T>(path: string, decode: (bytes: Uint8Array) => T): Promise<T> {
  const bytes = await readFile(path).catch((error: unknown) =>
    Promise.reject(new InputError(`cannot read ${path}: ${causeOf(error)}`)),
  );
  try {
    return decode(bytes);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

function writeError(path: string, cause: unknown): InputError {
  return new InputError(`cannot write ${path}: ${causeOf(cause)}`);
}

/** Checks that the file can be written before the slow work of making it, then replaces it whole or not at all. */
export async function writeOutput(
  path: string,
  make: () => Uint8Array | Promise<Uint8Array>,
): Promise<number> {
  await access(dirname(path), constants.W_OK).catch((error: unknown) =>
    Promise.reject(writeError(path, error)),
  );
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile())
    throw writeError(
      path,
      existing.isDirectory() ? 'it is a folder' : 'it is not an ordinary file',
    );

  const bytes = await make();
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}.part`);
  try {
    await writeFile(draft, bytes, { flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw writeError(path, error);
  }
  return bytes.length;
}
