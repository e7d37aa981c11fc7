// The page's side of the site worker, which is started when it is first needed.
import { wrap, type Remote } from 'comlink';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import type { PatchRequest } from '../../shared/view/forest/patches.ts';
import type { Site } from '../../shared/voxels/scatter/sites.ts';
import type { SiteWorker } from './site-worker.ts';

export class WorkerSiteFinder {
  private worker: Worker | undefined;
  private remote: Remote<SiteWorker> | undefined;

  constructor(
    private land: Land,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  async find(requests: PatchRequest[], land = this.land): Promise<Site[][]> {
    if (land !== this.land) this.remote?.start(land).catch(this.onFailure);
    this.land = land;
    try {
      return await (this.remote ??= this.start()).find(requests);
    } catch (error) {
      this.onFailure(error);
      // No answer is better than an empty one, which would be taken for bare ground.
      return new Promise(() => undefined);
    }
  }

  terminate(): void {
    this.worker?.terminate();
  }

  private start(): Remote<SiteWorker> {
    this.worker = new Worker(new URL('./site-worker.ts', import.meta.url), { type: 'module' });
    this.worker.onerror = (event): void =>
      this.onFailure(event.message || 'The worker that plants forests could not be loaded.');
    const remote = wrap<SiteWorker>(this.worker);
    remote.start(this.land).catch(this.onFailure);
    return remote;
  }
}
