// The page's side of a map worker. It follows the world's recipe, and starts afresh when that changes.
import { wrap, type Remote } from 'comlink';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import type { MapWorker } from '../workers/map-worker.ts';

type Surveyor = Remote<InstanceType<MapWorker>>;

export class Survey {
  private running: { land: Land; worker: Worker; surveyor: Promise<Surveyor> } | undefined;

  constructor(
    private readonly currentLand: () => Land,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** It never answers if the question fails, or if the recipe changes meanwhile. */
  ask<Answer>(question: (surveyor: Surveyor) => Promise<Answer>): Promise<Answer> {
    const land = this.currentLand();
    if (this.running?.land !== land) {
      this.running?.worker.terminate();
      const worker = new Worker(new URL('../workers/map-worker.ts', import.meta.url), {
        type: 'module',
      });
      worker.onerror = (event): void =>
        this.onFailure(event.message || 'its worker could not be loaded');
      this.running = { land, worker, surveyor: new (wrap<MapWorker>(worker))(land) };
    }
    const { surveyor } = this.running;
    return new Promise((resolve) => void surveyor.then(question).then(resolve, this.onFailure));
  }
}
