// The folder in which a server keeps replays. A file's name says which world it is of, and when it was begun.
import { mkdir, open, readdir, rm, stat, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import type { ListedReplay } from '../../shared/protocol/replays.ts';
import type { StoredWorld } from '../storage/store.ts';

const MAX_NAME_LETTERS = 40;
const STAMP = /^\d{4}-\d\d-\d\d-\d{6}(-\d+)?\.replay$/;

type World = Pick<StoredWorld, 'key' | 'name'>;

/** Safe on any file system. The key tells apart worlds whose names come out the same. */
function prefixOf({ key, name }: World): string {
  const letters = name.match(/[\p{L}\p{N}-]/gu) ?? ['world'];
  return `${letters.slice(0, MAX_NAME_LETTERS).join('')}.${key}.`;
}

/** In UTC. */
export function nameReplay(world: World, attempt = 1): string {
  const stamp = new Date().toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
  return `${prefixOf(world)}${stamp}${attempt > 1 ? `-${attempt}` : ''}.replay`;
}

export class ReplayFolder {
  constructor(private readonly path: string) {}

  /** Never over another file. */
  async create(world: World): Promise<{ name: string; handle: FileHandle }> {
    // If this fails for any reason but that it is there, opening fails too and says why.
    await mkdir(this.path).catch(() => undefined);
    for (let attempt = 1; ; attempt++) {
      const name = nameReplay(world, attempt);
      try {
        return { name, handle: await open(join(this.path, name), 'ax') };
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      }
    }
  }

  /** Resolves to its name. A file that cannot be written whole is not left behind. */
  async save(world: World, bytes: Uint8Array): Promise<string> {
    const { name, handle } = await this.create(world);
    try {
      await handle.appendFile(bytes);
      return name;
    } catch (error) {
      await this.remove(world, name);
      throw error;
    } finally {
      await handle.close();
    }
  }

  /** Nothing for a name that is not one of this world's replays. */
  pathOf(world: World, name: string): string | undefined {
    const prefix = prefixOf(world);
    const isOwn = name.startsWith(prefix) && STAMP.test(name.slice(prefix.length));
    return isOwn ? join(this.path, name) : undefined;
  }

  async remove(world: World, name: string): Promise<void> {
    const path = this.pathOf(world, name);
    if (path) await rm(path, { force: true });
  }

  /** The latest first. */
  async list(world: World): Promise<ListedReplay[]> {
    const replays: ListedReplay[] = [];
    for (const name of await readdir(this.path).catch(() => [])) {
      const path = this.pathOf(world, name);
      const facts = path && (await stat(path).catch(() => undefined));
      if (facts) replays.push({ name, bytes: facts.size, savedAt: facts.mtimeMs });
    }
    return replays.sort((a, b) => b.savedAt - a.savedAt);
  }
}
