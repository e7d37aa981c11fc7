// The store on SQLite, in a worker thread.
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeAdapter from 'comlink/dist/esm/node-adapter.mjs';

import type { SqliteDatabase } from './sqlite-database.ts';
import type { Store } from './store.ts';

/** `workerFile` is the built store-worker.ts. */
export async function openSqliteStore(folder: string, workerFile: string): Promise<Store> {
  const worker = new Worker(workerFile);
  try {
    const database = await new (wrap<typeof SqliteDatabase>(nodeAdapter(worker)))(folder);
    return {
      listWorlds: () => database.listWorlds(),
      findWorld: (name) => database.findWorld(name),
      addWorld: (world) => database.addWorld(world),
      readWholeWorld: (name) => database.readWholeWorld(name),
      admitMember: (world, tokenHash, role) => database.admitMember(world, tokenHash, role),
      readEdits: (world, areas) => database.readEdits(world, areas),
      commit: (world, commit) => database.commit(world, commit),
      async close(): Promise<void> {
        await database.close();
        await worker.terminate();
      },
    };
  } catch (error) {
    await worker.terminate();
    throw error;
  }
}
