// The workers that load what a replay shows. Its files reach them as addresses within the page.
import type { Crew } from '../../shared/film/crew.ts';
import type { Replay } from '../../shared/replay/replay.ts';
import { startCharacterLoader } from '../game/character-loader.ts';
import { WorkerSiteFinder } from '../workers/site-finder.ts';
import { createSkinService } from '../workers/skin-service.ts';
import { startModelWorker } from '../workers/start-model-worker.ts';
import { TerrainWorkers } from '../workers/terrain-workers.ts';

export class ReplayLoaders {
  readonly loadBody: Crew['loadBody'];
  readonly makeModel: Crew['makeModel'];

  constructor(private readonly replay: Replay) {
    const urls = new Map(
      Array.from(replay.files, ([hash, bytes]) => [
        hash,
        URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>])),
      ]),
    );
    const modelWorker = startModelWorker();
    void modelWorker.useUrls(urls);
    this.loadBody = startCharacterLoader(urls);
    this.makeModel = (shape): ReturnType<Crew['makeModel']> => modelWorker.makeModel(shape);
  }

  /** The workers that keep state are the crew's own, for as long as the work takes. It ends at once if `signal` aborts. */
  async withCrew<Result>(
    warn: Crew['warn'],
    signal: AbortSignal,
    work: (crew: Crew) => Promise<Result>,
  ): Promise<Result> {
    let fail: (error: unknown) => void = () => undefined;
    const failed = new Promise<never>((_, reject) => (fail = reject));
    signal.addEventListener('abort', () => fail(signal.reason));
    const terrain = new TerrainWorkers(this.replay.land, fail);
    const sites = new WorkerSiteFinder(this.replay.land, fail);
    const skins = createSkinService(fail);
    const crew: Crew = {
      ...skins,
      warn,
      loadBody: this.loadBody,
      makeModel: this.makeModel,
      build: (step) => terrain.build(step),
      findSites: (patches, land) => sites.find(patches, land),
    };
    try {
      return await Promise.race([work(crew), failed]);
    } finally {
      for (const worker of [terrain, sites, skins]) worker.terminate();
    }
  }
}
