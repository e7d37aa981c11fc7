// A worker that builds its share of the terrain's blocks.
import { expose, transfer } from 'comlink';
import { assert } from '../../shared/errors.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import {
  BoxBuilder,
  type BuildStep,
  type Share,
} from '../../shared/terrain/streaming/box-builder.ts';
import { packResult, type PackedResult } from './packed-result.ts';

let builder: BoxBuilder | undefined;

const terrainWorker = {
  start(land: Land, share: Share): void {
    builder = new BoxBuilder(land, share);
  },
  build(step: BuildStep): PackedResult {
    assert(builder, 'the worker has been started');
    const packed = packResult(builder.build(step));
    return transfer(packed, [packed.blocks.buffer, packed.data.buffer]);
  },
};

export type TerrainWorker = typeof terrainWorker;

expose(terrainWorker);
