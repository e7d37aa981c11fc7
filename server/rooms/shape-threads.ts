// The threads that work out shapes for every world. Uploaded objects have their own, because a large
// one takes seconds, and a player who walks up to a tree must not wait for that.
import { proxy, type Remote } from 'comlink';
import { InputError } from '../../shared/errors.ts';
import { fileUsesOfObject } from '../../shared/library/object-document.ts';
import type { Hull } from '../../shared/voxels/shapes/hull.ts';
import type { Dab, Sculpted } from '../../shared/voxels/shapes/sculpt.ts';
import type { Shape } from '../../shared/voxels/shapes/shape.ts';
import type { Store } from '../storage/store.ts';
import { startThread, type Thread } from '../threads.ts';
import type { Baked, ShapeWorker } from './shape-worker.ts';

/** An error keeps only its name on its way out of a thread. */
function rethrow(error: Error): never {
  throw error.name === 'InputError' ? new InputError(error.message) : error;
}

export class ShapeThreads {
  private readonly threads = new Map<boolean, Thread<ShapeWorker>>();

  constructor(private readonly store: Store) {}

  hullOf(shape: Shape): Promise<Hull> {
    return this.workerFor(shape).hullOf(shape).catch(rethrow);
  }

  sculpt(shape: Shape, dab: Dab): Promise<Sculpted> {
    return this.workerFor(shape).sculpt(shape, dab).catch(rethrow);
  }

  bake(shape: Shape): Promise<Baked> {
    return this.workerFor(shape).bake(shape).catch(rethrow);
  }

  async stop(): Promise<void> {
    await Promise.all(Array.from(this.threads.values(), (thread) => thread.stop()));
  }

  private workerFor({ source }: Shape): Remote<ShapeWorker> {
    const isUploaded = fileUsesOfObject(source).length > 0;
    let thread = this.threads.get(isUploaded);
    if (!thread) {
      this.threads.set(isUploaded, (thread = startThread<ShapeWorker>('shape-worker')));
      void thread.service.start(proxy((hash: string) => this.readFile(hash)));
    }
    return thread.service;
  }

  private async readFile(hash: string): Promise<Uint8Array> {
    const bytes = await this.store.readFile(hash);
    if (!bytes) throw new InputError('Its file is missing.');
    return bytes;
  }
}
