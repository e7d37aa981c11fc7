// Thumbnails, drawn in a thread that is started on first use.
import { proxy, type Remote } from 'comlink';
import { log } from '../log.ts';
import type { StoredWorld } from '../storage/store.ts';
import type { WorldReader } from '../storage/stored-source.ts';
import { startThread, type Thread } from '../threads.ts';
import { PictureQueue } from './picture-queue.ts';
import type { ThumbnailWorker } from './thumbnail-worker.ts';
import { RecipeFile } from '../rooms/recipe-file.ts';

/** One that takes longer is given up, or it would hold up all the others. */
const PATIENCE_MS = 120_000;
/** An idle thread is then stopped, to give its memory back. */
const IDLE_MS = 60_000;

type Draw = (worker: Remote<ThumbnailWorker>) => Promise<Uint8Array>;

export class Thumbnails {
  private readonly queue = new PictureQueue(() => performance.now());
  private thread: Thread<ThumbnailWorker> | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** Fails the thumbnail in hand. */
  private giveUp: ((error: Error) => void) | undefined;
  private isStopped = false;

  constructor(private readonly store: WorldReader) {}

  /** A PNG. `key` names its subject, and `draw` is not called again until `version` changes. */
  get(key: string, version: string, draw: Draw): Promise<Uint8Array> {
    return this.queue.get(key, version, () => this.run(key, draw));
  }

  ofWorld(world: StoredWorld): Promise<Uint8Array> {
    // Another recipe makes another subject, whose picture need not wait until the last has aged.
    const key = `world ${world.name} ${new RecipeFile(world.land.recipe).hash}`;
    const version = `${world.lastEditId} ${world.lastPropId}`;
    return this.get(key, version, (worker) => worker.drawWorld(world));
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.stopThread();
  }

  private async run(key: string, draw: Draw): Promise<Uint8Array> {
    if (this.isStopped) throw new Error('the server is stopping');
    const { service } = (this.thread ??= this.start());
    const givenUp = new Promise<never>((_, reject) => (this.giveUp = reject));
    this.setTimer(PATIENCE_MS, () => this.giveUp?.(new Error('it took too long')));
    try {
      const png = await Promise.race([draw(service), givenUp]);
      this.setTimer(IDLE_MS, () => void this.stopThread());
      return png;
    } catch (error) {
      log.error({ err: error, thumbnail: key }, 'a thumbnail could not be drawn');
      await this.stopThread();
      throw error;
    }
  }

  private setTimer(ms: number, then: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(then, ms).unref();
  }

  private async stopThread(): Promise<void> {
    const { thread } = this;
    clearTimeout(this.timer);
    this.thread = undefined;
    await thread?.stop();
  }

  private start(): Thread<ThumbnailWorker> {
    const { store } = this;
    const reader: WorldReader = {
      readEdits: (world, areas) => store.readEdits(world, areas),
      readProps: (world, areas) => store.readProps(world, areas),
      readLibrary: (world) => store.readLibrary(world),
      readFile: (hash) => store.readFile(hash),
    };
    const thread = startThread<ThumbnailWorker>('thumbnail-worker', (error) =>
      this.giveUp?.(error),
    );
    void thread.service.start(proxy(reader));
    return thread;
  }
}
