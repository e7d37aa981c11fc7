// The thread that checks recipes and finds places to stand on their land, which takes as long as many ticks.
import { parseJson } from '../../shared/documents.ts';
import { InputError, messageOf } from '../../shared/errors.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import { unpackEdits } from '../../shared/terrain/edits/pack-edits.ts';
import { Field } from '../../shared/terrain/field/field.ts';
import { checkLand } from '../../shared/terrain/recipe/check-land.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { resettle, resettleSpawn, type Foothold } from '../../shared/terrain/resettle.ts';
import { findSpawn, type Spawn } from '../../shared/terrain/spawn.ts';
import { createProbe } from '../../shared/view/eye-view.ts';
import { unpackProps } from '../../shared/voxels/props/pack-props.ts';
import type { PropChange } from '../../shared/voxels/props/prop.ts';
import { replant } from '../../shared/voxels/props/replant.ts';
import { Sites } from '../../shared/voxels/scatter/sites.ts';
import { serveInThread } from '../threads.ts';

const landWorker = {
  findSpawn,

  /** Gives the reason for a refusal, since an error's class does not cross between threads. */
  check(seed: string, file: Uint8Array): Land | string {
    try {
      // Through JSON once more, as it will be stored and sent, which loses the sign of a zero.
      return checkLand(seed, JSON.parse(JSON.stringify(parseJson(file))));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RangeError)) throw error;
      return messageOf(error).replace(/^recipe: /, '');
    }
  },

  resettleSpawn: (land: Land, spawn: Spawn): Spawn => resettleSpawn(createProbe(land, []), spawn),

  resettle(
    lands: readonly [before: Land, after: Land],
    packedEdits: Uint8Array,
    places: readonly Foothold[],
    spawns: readonly [before: Vector, after: Vector],
  ): (Vector | undefined)[] {
    const edits = unpackEdits(packedEdits);
    const [before, after] = lands.map((land) => createProbe(land, edits));
    return places.map((place) => resettle(before, after, place, spawns));
  },

  replant(land: Land, packedProps: Uint8Array): PropChange[] {
    const records = unpackProps(packedProps).flatMap(({ record }) => record ?? []);
    return replant(records, new Sites(land, new Field(land)));
  },
};

export type LandWorker = typeof landWorker;

serveInThread(landWorker);
