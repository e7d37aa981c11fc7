// Gathers the objects around a camera, scattered and stored, as the game would show them once it has settled.
import { messageOf } from '../errors.ts';
import type { Vector } from '../maths/vector.ts';
import { Field } from '../terrain/field/field.ts';
import type { Quality } from '../terrain/streaming/clip-boxes.ts';
import { Forest } from './forest/forest.ts';
import { findPatch } from './forest/patches.ts';
import { THINNING_METRES } from './forest/thinning.ts';
import type { VoxelInstance } from './scene.ts';
import { createInstance } from './voxel-instances.ts';
import { slotOf } from '../voxels/props/prop.ts';
import { Sites } from '../voxels/scatter/sites.ts';
import { Carver } from '../voxels/shapes/carver.ts';
import { createModel, type Model } from '../voxels/shapes/model.ts';
import { OnDemand } from '../voxels/shapes/on-demand.ts';
import type { LandSource } from './land-source.ts';

/** The forest is told that this long passes in each turn. */
const TURN_MS = 20;

/** What gathering needs of the thread that it runs on. */
export interface GatheringHost {
  /** Resolves once other work, such as reading a file, has had a chance to finish. */
  nextTurn(): Promise<unknown>;
  warn(message: string): void;
  /** For gathering from one source several times, without growing each object again. */
  readonly carver?: Carver;
}

export async function gatherScenery(
  source: LandSource,
  eye: Vector,
  quality: Quality,
  host: GatheringHost,
): Promise<(readonly VoxelInstance[])[]> {
  const { land } = source;
  const library = await source.library();
  const records = await source.propsAround(eye.x, eye.z);
  const props = records.filter((record) => record.kind === 'prop');
  const clearedSites = new Set(
    records.filter((record) => record.kind === 'gap').map(({ site }) => site),
  );
  const carver = host.carver ?? new Carver((hash) => source.readFile(hash));
  const sites = new Sites(land, new Field(land));
  const forest = new Forest(land.recipe, (patches) =>
    Promise.resolve(patches.map((patch) => findPatch(sites, patch))),
  );
  const models = new OnDemand<Model>({
    make: (shape) => createModel(carver, shape),
    onFailure: ({ source }, error) =>
      host.warn(`"${source.name}" is left out: ${messageOf(error)}`),
  });
  const thinningMetres = THINNING_METRES[quality];
  let placed: VoxelInstance[] = [];
  for (let nowMs = 0; forest.pending + models.pending > 0 || nowMs === 0; nowMs += TURN_MS) {
    await host.nextTurn();
    forest.update({ eye, nowMs, thinningMetres, library, models, clearedSites });
    placed = props.flatMap((prop) => {
      const model = models.get(slotOf(prop), prop.shape, 0);
      return model ? createInstance(model, prop) : [];
    });
    models.update(nowMs);
  }
  return [...forest.groups, placed].filter((group) => group.length > 0);
}
