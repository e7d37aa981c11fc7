// Gathers the objects that the recipe scatters around a camera, as the game would show them once it has settled.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Library } from '../shared/library/library.ts';
import type { Vector } from '../shared/maths/vector.ts';
import { Field } from '../shared/terrain/field/field.ts';
import type { Land } from '../shared/terrain/recipe/recipe.ts';
import type { Quality } from '../shared/terrain/streaming/clip-boxes.ts';
import { Forest } from '../shared/view/forest/forest.ts';
import { findPatch } from '../shared/view/forest/patches.ts';
import { THINNING_METRES } from '../shared/view/forest/thinning.ts';
import type { VoxelInstance } from '../shared/view/scene.ts';
import { Sites } from '../shared/voxels/scatter/sites.ts';
import type { Carver } from '../shared/voxels/shapes/carver.ts';
import { createModel, type Model } from '../shared/voxels/shapes/model.ts';
import { OnDemand } from '../shared/voxels/shapes/on-demand.ts';
import { messageOf } from '../shared/errors.ts';

/** The forest is told that this long passes in each turn. */
const TURN_MS = 20;

export interface ForestRequest {
  land: Land;
  eye: Vector;
  quality: Quality;
  library: Library;
  carver: Carver;
  /** The ids of the sites whose objects are gone. */
  clearedSites: ReadonlySet<string>;
}

export async function gatherForest(request: ForestRequest): Promise<(readonly VoxelInstance[])[]> {
  const { land, eye, quality, library, carver, clearedSites } = request;
  const sites = new Sites(land, new Field(land));
  const forest = new Forest(land.recipe, (patches) =>
    Promise.resolve(patches.map((patch) => findPatch(sites, patch))),
  );
  const models = new OnDemand<Model>({
    make: (shape) => createModel(carver, shape),
    onFailure: ({ source }, error) =>
      console.error(`"${source.name}" is left out: ${messageOf(error)}`),
  });
  const thinningMetres = THINNING_METRES[quality];
  for (let nowMs = 0; forest.pending > 0; nowMs += TURN_MS) {
    forest.update({ eye, nowMs, thinningMetres, library, models, clearedSites });
    models.update(nowMs);
    await nextTurn();
  }
  return [...forest.groups];
}
