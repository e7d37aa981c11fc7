// Voxel objects: their size on the GPU, and a crowd of them by each caster, beside three.js's triangles.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { quat } from 'wgpu-matrix';
import { BUILT_IN_OBJECTS } from '../../assets/built-in-objects.ts';
import { openGpu } from '../../cli/gpu.ts';
import { PICTURE_FORMAT } from '../../client/render/gpu.ts';
import { VOXEL_SETTINGS } from '../../client/render/quality.ts';
import { Renderer } from '../../client/render/renderer.ts';
import { readTexture } from '../../client/render/read-back.ts';
import { defaultLand } from '../../server/default-land.ts';
import { createVector, setVector } from '../../shared/maths/vector.ts';
import { createScene, type Scene } from '../../shared/view/scene.ts';
import { generateObject } from '../../shared/voxels/generators/generate-object.ts';
import { importObject } from '../../shared/voxels/import/import-object.ts';
import { voxeliseMesh } from '../../shared/voxels/import/mesh/voxelise-mesh.ts';
import { bytesOf, createShell } from '../../shared/voxels/shell.ts';
import { countVoxels } from '../../shared/voxels/solid.ts';
import { surfaceOf } from '../../shared/voxels/surface.ts';
import type { VoxelObject } from '../../shared/voxels/voxel-object.ts';
import { instanceOf, objectOf } from '../support/voxels.ts';
import { GPU_MS, race, speedOf } from './gpu-race.ts';
import { median, result, type Result } from './measure.ts';
import { createRabbitMesh } from './rabbit.ts';
import { createThreeGrove } from './three-grove.ts';

const SIZE = [960, 540] as const;
const ROWS = 40;
const ROUNDS = 9;
const PEER_ROUNDS = 1;
/** Well clear of the sea. */
const FLOOR = 1000;

function bytesPerVoxel(object: VoxelObject) {
  return bytesOf(createShell(object)) / countVoxels(surfaceOf(object.frames[0]));
}

async function measureStorage(): Promise<Result[]> {
  const { solid, palette } = voxeliseMesh(createRabbitMesh(), 1024);
  const results = [
    result('voxels.bytesPerVoxel', bytesPerVoxel(objectOf(solid, { palette })), 'bytes'),
  ];
  const sample = join(process.env.OVERHANG_SAMPLES ?? '', 'mesh/bun_zipper.ply');
  if (!existsSync(sample)) return results;
  const source = {
    name: 'bunny.ply',
    bytes: readFileSync(sample),
    readResource: () => Promise.resolve(undefined),
  };
  const { object } = await importObject(
    source,
    { draco: () => Promise.reject(new Error('PLY has no Draco')) },
    { resolution: 1024 },
  );
  return [...results, result('voxels.sampleBytesPerVoxel', bytesPerVoxel(object), 'bytes')];
}

/** One tree from so near that it fills the screen, and a wood of them that does, with every one in view. */
function createScenes(tree: VoxelObject): { one: Scene; crowd: Scene } {
  const shell = createShell(tree);
  const [width, height] = shell.size.map((side) => side * tree.voxelMetres);
  const plant = (x: number, z: number, turn: number) =>
    instanceOf(tree, createVector(x, FLOOR, z), quat.fromAxisAngle([0, 1, 0], turn), shell);
  const one = { ...createScene(), standingObjects: [[plant(0, 0, 0.4)]] };
  setVector(one.camera.position, 0, FLOOR + height * 0.62, width * 0.6);

  // The wood is a wedge, each row as wide as the view at its distance.
  const objects = Array.from({ length: ROWS * ROWS }, (_, i) => {
    const [row, column] = [Math.floor(Math.sqrt(i)), i - Math.floor(Math.sqrt(i)) ** 2];
    return plant((column - row) * width * 0.75, -(row + 1) * width * 0.75, i * 2.4);
  });
  const crowd = { ...createScene(), standingObjects: [objects] };
  setVector(crowd.camera.position, 0, FLOOR + height * 1.6, 0);
  crowd.camera.pitch = -28;
  return { one, crowd };
}

export async function benchVoxels(): Promise<Result[]> {
  const storage = await measureStorage();
  const device = await openGpu();
  const tree = generateObject(BUILT_IN_OBJECTS.oak, 0);
  const { one, crowd } = createScenes(tree);
  const output = device.createTexture({
    size: [...SIZE],
    format: PICTURE_FORMAT,
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
  });
  const drawing = (scene: Scene, sweeps: boolean) => {
    const renderer = new Renderer(device, PICTURE_FORMAT, defaultLand('').recipe, {
      ...VOXEL_SETTINGS,
      sweeps,
    });
    return Object.assign(
      () => renderer.draw(scene, output, 'low', { resolution: 1, isStill: false }),
      { renderer },
    );
  };
  const runs = {
    one: drawing(one, true),
    crowd: drawing(crowd, true),
    oneByPixel: drawing(one, false),
    crowdByPixel: drawing(crowd, false),
  };
  const times = await race(device, ROUNDS, runs);
  const coverage = async (name: 'one' | 'crowd') => {
    const depths = new Float32Array(
      (await readTexture(device, runs[name].renderer.voxels?.hits?.raw ?? output, 8)).buffer,
    );
    return result(
      `voxels.${name}Coverage`,
      depths.filter((depth, i) => i % 2 === 0 && depth > 0).length / (SIZE[0] * SIZE[1]),
      'of the screen',
    );
  };

  const three = await createThreeGrove(device, tree, crowd, SIZE);
  const beside = await race(device, PEER_ROUNDS, { ours: runs.crowd, three: three.draw }, 1);
  const triangles = three.triangles();
  three.dispose();
  return [
    ...storage,
    result('voxels.crowdVsOne', speedOf(times.one, times.crowd), 'x'),
    result('voxels.speedup', speedOf(beside.ours, beside.three), 'x'),
    ...Object.entries(times).map(([name, ms]) => result(`voxels.${name}Ms`, median(ms), GPU_MS)),
    await coverage('one'),
    await coverage('crowd'),
    result('voxels.threeMs', median(beside.three), GPU_MS),
    result('voxels.threeTriangles', triangles, 'triangles'),
  ];
}
