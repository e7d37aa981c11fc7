// Thumbnails, drawn in a thread that is started on first use.
import { proxy, type Remote } from 'comlink';
import { log } from '../log.ts';
import type { StoredWorld } from '../storage/store.ts';
import type { WorldReader } from '../storage/stored-source.ts';
import { startThread, type Thread } from '../threads.ts';
import { PictureQueue } from './picture-queue.ts';
import type { ThumbnailWorker } from './thumbnail-worker.ts';

/** One that takes longer is given up, or it would hold up all the others. */
const PATIENCE_MS = 120_000;

type Draw = (worker: Remote<ThumbnailWorker>) => Promise<Uint8Array>;

export class Thumbnails {
  private readonly queue = new PictureQueue(() => performance.now());
  private thread: Thread<ThumbnailWorker> | undefined;
  private isStopped = false;

  constructor(private readonly store: WorldReader) {}

  /** A PNG. `key` names its subject, and `draw` is not called again until `version` changes. */
  get(key: string, version: string, draw: Draw): Promise<Uint8Array> {
    return this.queue.get(key, version, () => this.run(key, draw));
  }

  ofWorld(world: StoredWorld): Promise<Uint8Array> {
    const version = `${world.lastEditId} ${world.lastPropId}`;
    return this.get(`world ${world.name}`, version, (worker) => worker.drawWorld(world));
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.thread?.stop();
  }

  private async run(key: string, draw: Draw): Promise<Uint8Array> {
    if (this.isStopped) throw new Error('the server is stopping');
    const thread = (this.thread ??= this.start());
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      const giveUp = (): void => reject(new Error(`it took more than ${PATIENCE_MS / 1000} s`));
      timer = setTimeout(giveUp, PATIENCE_MS).unref();
    });
    try {
      return await Promise.race([draw(thread.service), late]);
    } catch (error) {
      log.error({ err: error, thumbnail: key }, 'a thumbnail could not be drawn');
      this.thread = undefined;
      await thread.stop();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private start(): Thread<ThumbnailWorker> {
    const { store } = this;
    const reader: WorldReader = {
      readEdits: (world, areas) => store.readEdits(world, areas),
      readProps: (world, areas) => store.readProps(world, areas),
      readLibrary: (world) => store.readLibrary(world),
      readFile: (hash) => store.readFile(hash),
    };
    const thread = startThread<ThumbnailWorker>('thumbnail-worker');
    void thread.service.start(proxy(reader));
    return thread;
  }
}
