import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exportVox } from '../../../../shared/voxels/export/export-vox.ts';
import { countVoxels } from '../../../../shared/voxels/solid.ts';
import { surfaceOf } from '../../../../shared/voxels/surface.ts';
import { SAMPLES } from '../../../support/importing.ts';
import { importFile } from '../../../support/object-files.ts';

function importSample(path: string, resolution?: number) {
  return importFile(path, readFileSync(join(SAMPLES ?? '', path)), { resolution });
}

describe.skipIf(!SAMPLES)("other people's files", () => {
  it.each([
    ['chr_knight', 398, 1],
    ['T-Rex', 10219, 8],
    ['test_multiple_model_scene', 6053, 1],
    ['axes', 4372, 1],
    ['metal-material', 20, 1],
  ])('%s.vox has all its voxels and frames, and survives export', async (name, voxels, frames) => {
    const { object, sourceVoxels } = await importSample(`vox/${name}.vox`);
    expect([sourceVoxels, object.frames.length]).toEqual([voxels, frames]);
    expect((await importFile(`${name}.vox`, exportVox(object))).object).toEqual(object);
  });

  it.each([
    'mesh/bun_zipper.ply',
    'mesh/cube_binary.ply',
    'mesh/spot.obj',
    'mesh/Spider_ascii.stl',
    'gltf/CesiumMan.glb',
    'gltf/Fox.glb',
    'gltf/Box_Draco.glb',
    'gltf/BoxMeshopt.glb',
    'volume/BallBinary30x30x30_gz.nrrd',
    'volume/headsq_64x64x93_int16le.raw',
  ])('%s comes out filled', async (path) => {
    const { solid } = await importSample(path, 128);
    expect(Math.max(...solid.size)).toBe(128);
    expect(countVoxels(solid)).toBeGreaterThan(3 * countVoxels(surfaceOf(solid)));
  });
});
