// The pool of terrain workers. Each is given every step, and builds its own columns of blocks.
import { wrap, type Remote } from 'comlink';
import { clamp } from '../../shared/maths/scalar.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import type { BuildResult, BuildStep } from '../../shared/terrain/streaming/box-builder.ts';
import type { Builders } from '../../shared/terrain/streaming/terrain-stream.ts';
import { unpackResults } from './packed-result.ts';
import type { TerrainWorker } from './terrain-worker.ts';

const MAX_WORKERS = 4;

export class TerrainWorkers implements Builders {
  private readonly workers: Worker[] = [];
  private readonly remotes: Remote<TerrainWorker>[] = [];

  constructor(
    land: Land,
    private readonly onFailure: (error: unknown) => void,
  ) {
    // One core is left for the page.
    const count = clamp(navigator.hardwareConcurrency - 1, 1, MAX_WORKERS);
    for (let index = 0; index < count; index++) {
      const worker = new Worker(new URL('./terrain-worker.ts', import.meta.url), {
        type: 'module',
      });
      worker.onerror = (event): void =>
        onFailure(event.message || 'A terrain worker could not be loaded.');
      const remote = wrap<TerrainWorker>(worker);
      remote.start(land, { index, count }).catch(onFailure);
      this.workers.push(worker);
      this.remotes.push(remote);
    }
  }

  async build(step: BuildStep): Promise<BuildResult> {
    try {
      return unpackResults(await Promise.all(this.remotes.map((remote) => remote.build(step))));
    } catch (error) {
      this.onFailure(error);
      return { meshes: [], emptied: [] };
    }
  }

  terminate(): void {
    for (const worker of this.workers) worker.terminate();
  }
}
