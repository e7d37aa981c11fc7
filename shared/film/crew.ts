// Those who do a film's slow work: in the page they are workers, and in Node the same thread.
import type { Builders } from '../terrain/streaming/terrain-stream.ts';
import type { SkinService } from '../view/creatures/menagerie.ts';
import type { SiteFinder } from '../view/forest/patches.ts';
import type { LoadBody } from '../view/wardrobe.ts';
import type { Model } from '../voxels/shapes/model.ts';
import type { Shape } from '../voxels/shapes/shape.ts';

export interface Crew extends Builders, SkinService {
  findSites: SiteFinder;
  loadBody: LoadBody;
  makeModel(shape: Shape): Promise<Model>;
  /** Something is left out of the picture, and this says why. */
  warn(message: string): void;
}

/** Passes each request on, and knows when they have all been answered. */
export class WatchedCrew implements Crew {
  private readonly unanswered = new Set<Promise<unknown>>();

  constructor(private readonly crew: Crew) {}

  build: Crew['build'] = (step) => this.watch(this.crew.build(step));
  skin: Crew['skin'] = (batch) => this.watch(this.crew.skin(batch));
  coat: Crew['coat'] = (species, paint) => this.watch(this.crew.coat(species, paint));
  findSites: Crew['findSites'] = (patches, land) => this.watch(this.crew.findSites(patches, land));
  loadBody: Crew['loadBody'] = (file, rig) => this.watch(this.crew.loadBody(file, rig));
  makeModel: Crew['makeModel'] = (shape) => this.watch(this.crew.makeModel(shape));
  warn: Crew['warn'] = (message) => this.crew.warn(message);

  /** Resolves after whoever asked has had their answer, and says whether there was anything to wait for. */
  async rest(): Promise<boolean> {
    const wasBusy = this.unanswered.size > 0;
    while (this.unanswered.size > 0) {
      const asked = [...this.unanswered];
      await Promise.allSettled(asked);
      for (const answer of asked) this.unanswered.delete(answer);
    }
    return wasBusy;
  }

  private watch<Answer>(answer: Promise<Answer>): Promise<Answer> {
    this.unanswered.add(answer);
    return answer;
  }
}
