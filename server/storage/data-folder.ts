// The folder in which worlds are kept.
import { accessSync, constants, existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import Database from 'libsql';
import { InputError } from '../../shared/errors.ts';
import { causeOf } from '../system-errors.ts';

export function databasePath(folder: string): string {
  return join(folder, 'overhang.db');
}

export function folderError(folder: string, error: unknown, noun = 'data folder'): InputError {
  return new InputError(`cannot use the ${noun} ${folder}: ${causeOf(error)}`);
}

/** Node's own recursive mkdir never returns where a parent exists and still says "no such file", as /proc does. */
function makeFolder(path: string): void {
  if (existsSync(path) && statSync(path).isDirectory()) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  mkdirSync(path);
}

export function prepareFolder(folder: string, noun?: string): void {
  try {
    makeFolder(resolve(folder));
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw folderError(folder, error, noun);
  }
}

/**
 * Makes this the folder's only server, since two would each hand out the same edit ids. The lock is
 * SQLite's, which the system lets go of however the process ends. Returns a function that releases it.
 */
export function lockFolder(folder: string): () => void {
  prepareFolder(folder);
  try {
    const lock = new Database(join(folder, 'server.lock'));
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return () => {
      lock.exec('ROLLBACK');
      lock.close();
    };
  } catch (error) {
    const isHeld = (error as { code?: string }).code === 'SQLITE_BUSY';
    throw folderError(folder, isHeld ? 'another Overhang server is using it' : error);
  }
}
