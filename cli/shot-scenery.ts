// Gathers the objects around a camera, scattered and stored, as the game would show them once it has settled.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf } from '../shared/errors.ts';
import type { Vector } from '../shared/maths/vector.ts';
import { Field } from '../shared/terrain/field/field.ts';
import type { Quality } from '../shared/terrain/streaming/clip-boxes.ts';
import { Forest } from '../shared/view/forest/forest.ts';
import { findPatch } from '../shared/view/forest/patches.ts';
import { THINNING_METRES } from '../shared/view/forest/thinning.ts';
import type { VoxelInstance } from '../shared/view/scene.ts';
import { createInstance } from '../shared/view/voxel-instances.ts';
import { slotOf } from '../shared/voxels/props/prop.ts';
import { Sites } from '../shared/voxels/scatter/sites.ts';
import { Carver } from '../shared/voxels/shapes/carver.ts';
import { createModel, type Model } from '../shared/voxels/shapes/model.ts';
import { OnDemand } from '../shared/voxels/shapes/on-demand.ts';
import type { LandSource } from './land-source.ts';

/** The forest is told that this long passes in each turn. */
const TURN_MS = 20;

export async function gatherScenery(
  source: LandSource,
  eye: Vector,
  quality: Quality,
): Promise<(readonly VoxelInstance[])[]> {
  const { land } = source;
  const library = await source.library();
  const records = await source.propsAround(eye.x, eye.z);
  const props = records.filter((record) => record.kind === 'prop');
  const clearedSites = new Set(
    records.filter((record) => record.kind === 'gap').map(({ site }) => site),
  );
  const carver = new Carver((hash) => source.readFile(hash));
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
  let placed: VoxelInstance[] = [];
  for (let nowMs = 0; forest.pending + models.pending > 0 || nowMs === 0; nowMs += TURN_MS) {
    await nextTurn();
    forest.update({ eye, nowMs, thinningMetres, library, models, clearedSites });
    placed = props.flatMap((prop) => {
      const model = models.get(slotOf(prop), prop.shape, 0);
      return model ? createInstance(model, prop) : [];
    });
    models.update(nowMs);
  }
  return [...forest.groups, placed].filter((group) => group.length > 0);
}
