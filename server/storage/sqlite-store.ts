// The store on SQLite, in a worker thread.
import { startThread } from '../threads.ts';
import type { SqliteDatabase } from './sqlite-database.ts';
import type { Store } from './store.ts';

export async function openSqliteStore(folder: string): Promise<Store> {
  const thread = startThread<typeof SqliteDatabase>('store-worker');
  try {
    const database = await new thread.service(folder);
    return {
      listWorlds: () => database.listWorlds(),
      findWorld: (name) => database.findWorld(name),
      addWorld: (world) => database.addWorld(world),
      readWholeWorld: (name) => database.readWholeWorld(name),
      admitMember: (world, tokenHash, role) => database.admitMember(world, tokenHash, role),
      readMembers: (world) => database.readMembers(world),
      readHighestMaterial: (world) => database.readHighestMaterial(world),
      readEdits: (world, areas) => database.readEdits(world, areas),
      readProps: (world, areas) => database.readProps(world, areas),
      commit: (world, commit) => database.commit(world, commit),
      readLibrary: (world) => database.readLibrary(world),
      readPets: (world) => database.readPets(world),
      readAtlas: (world) => database.readAtlas(world),
      addFile: (world, hash, bytes) => database.addFile(world, hash, bytes),
      readFile: (hash) => database.readFile(hash),
      async close(): Promise<void> {
        await database.close();
        await thread.stop();
      },
    };
  } catch (error) {
    await thread.stop();
    throw error;
  }
}
