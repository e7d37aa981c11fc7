// The folder in which worlds are kept.
import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { InputError } from '../../shared/errors.ts';
import { causeOf } from '../system-errors.ts';

export function databasePath(folder: string): string {
  return join(folder, 'overhang.db');
}

export function folderError(folder: string, error: unknown): InputError {
  return new InputError(`cannot use the data folder ${folder}: ${causeOf(error)}`);
}

export function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw folderError(folder, error);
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
