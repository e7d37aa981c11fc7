// Opens the data folder for a command.
import { existsSync } from 'node:fs';
import { databasePath } from '../server/storage/data-folder.ts';
import { openSqliteStore } from '../server/storage/sqlite-store.ts';
import type { Store } from '../server/storage/store.ts';
import { InputError } from '../shared/errors.ts';
import { toWorldName } from '../shared/protocol/text.ts';

export async function withStore<T>(folder: string, work: (store: Store) => Promise<T>): Promise<T> {
  const store = await openSqliteStore(folder);
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}

/** Gives nothing where there is no database, since only looking should not make one. */
export async function readStore<T>(
  folder: string,
  read: (store: Store) => Promise<T>,
): Promise<T | undefined> {
  return existsSync(databasePath(folder)) ? withStore(folder, read) : undefined;
}

/** `read` gives nothing if there is no such world. */
export async function readWorld<T>(
  folder: string,
  text: string,
  read: (store: Store, name: string) => Promise<T | undefined>,
): Promise<T> {
  const found = await readStore(folder, (store) => read(store, toWorldName(text)));
  if (found === undefined) throw new InputError(`there is no world named "${text}" in ${folder}`);
  return found;
}
