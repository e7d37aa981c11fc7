import { beforeAll, describe, expect, it } from 'vitest';
import { quat } from 'wgpu-matrix';
import { openGpu } from '../../cli/gpu.ts';
import { PICTURE_FORMAT } from '../../client/render/gpu.ts';
import { NEAR_METRES } from '../../client/render/projection.ts';
import { VOXEL_SETTINGS, type VoxelSettings } from '../../client/render/quality.ts';
import { Renderer } from '../../client/render/renderer.ts';
import { readTexture } from '../../client/render/read-back.ts';
import { ShellPool } from '../../client/render/voxels/shell-pool.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import {
  addScaled,
  copyVector,
  createVector,
  toTuple,
  type Vector,
} from '../../shared/maths/vector.ts';
import { createScene, type VoxelInstance } from '../../shared/view/scene.ts';
import { createShell } from '../../shared/voxels/shell.ts';
import { createSolid } from '../../shared/voxels/solid.ts';
import { surfaceOf } from '../../shared/voxels/surface.ts';
import { FAR, PLAIN, createRandom } from '../support/land.ts';
import { castOnCpu, instanceOf, objectOf } from '../support/voxels.ts';

const [WIDTH, HEIGHT] = [81, 60];
/** Blobs with holes and overhangs, in bands of colour, and with sides that are no multiple of a tile. */
const SPONGE = createSolid([21, 45, 18], (x, y, z) =>
  Math.sin(x / 2.5) + Math.sin(y / 3 + z / 5) + Math.sin(z / 2.2) > 0.7
    ? 1 + (x >> 2) + 6 * (y >> 2) + 72 * (z >> 3)
    : 0,
);
const SURFACE = surfaceOf(SPONGE);
const OBJECT = objectOf(SPONGE);
const SHELL = createShell(OBJECT);

let device: GPUDevice;
let output: GPUTexture;
beforeAll(async () => {
  device = await openGpu();
  output = device.createTexture({
    size: [WIDTH, HEIGHT],
    format: PICTURE_FORMAT,
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
  });
});

const renderers = new Map<string, Renderer>();

async function cast(
  changes: Partial<VoxelSettings>,
  objects: VoxelInstance[],
  eye: Vector,
  yaw: number,
  pitch: number,
) {
  const settings = { ...VOXEL_SETTINGS, bytes: 1 << 20, pixelsPerVoxel: 0, ...changes };
  const renderer =
    renderers.get(JSON.stringify(settings)) ??
    new Renderer(device, PICTURE_FORMAT, PLAIN.recipe, settings);
  renderers.set(JSON.stringify(settings), renderer);
  const scene = { ...createScene(), objects };
  copyVector(Object.assign(scene.camera, { yaw, pitch }).position, eye);
  device.pushErrorScope('validation');
  renderer.draw(scene, output, 'low', { resolution: 1, isStill: false });
  expect((await device.popErrorScope())?.message).toBeUndefined();
  const { buffer } = await readTexture(device, renderer.voxels?.hits?.raw ?? output, 8);
  const [depths, words] = [new Float32Array(buffer), new Uint16Array(buffer)];
  const hits = Array.from({ length: WIDTH * HEIGHT }, (_, i) =>
    depths[i * 2] > 0 ? { range: depths[i * 2], colour: words[i * 4 + 2] } : undefined,
  );

  const { forward, right, up } = renderer.projection;
  const reference = (pixel: number, shiftX = 0, shiftY = 0) => {
    const ray = addScaled(
      createVector(),
      forward,
      right,
      (2 * ((pixel % WIDTH) + 0.5 + shiftX)) / WIDTH - 1,
    );
    addScaled(ray, ray, up, 1 - (2 * (Math.floor(pixel / WIDTH) + 0.5 + shiftY)) / HEIGHT);
    return objects
      .flatMap((instance) => castOnCpu(SURFACE, instance, eye, toTuple(ray), NEAR_METRES) ?? [])
      .sort((a, b) => a.range - b.range)
      .at(0);
  };
  return { hits, reference };
}

type Hit = ReturnType<typeof castOnCpu>;

function isSame(a: Hit, b: Hit, metres: number) {
  return a && b ? a.colour === b.colour && Math.abs(a.range - b.range) < metres : a === b;
}

/** Three that overlap, seen from outside, from inside a box, level, and straight up and down, and from far out in the world. */
function randomView(seed: number, isTilted: boolean) {
  const random = createRandom(seed);
  const spread = (metres: number) => (random() * 2 - 1) * metres;
  const centre = createVector(seed % 2 ? FAR : 0, 100, 0);
  const objects = [0, 1, 2].map(() => {
    const rotation = isTilted
      ? quat.fromEuler(spread(3), spread(3), spread(3), 'xyz')
      : quat.fromAxisAngle([0, 1, 0], spread(3));
    return instanceOf(
      OBJECT,
      createVector(centre.x + spread(1.2), centre.y - 2 + spread(1), spread(1.2)),
      rotation,
      SHELL,
    );
  });
  const [yaw, pitch] = [spread(180), [0, -90, 90, 0.01, -62, 45][seed] ?? spread(90)];
  const eye = addScaled(
    createVector(),
    centre,
    setDirection(createVector(), yaw, pitch),
    seed % 3 === 2 ? -1.3 : -5,
  );
  return [objects, eye, yaw, pitch] as const;
}

describe('beside a plain ray caster on the CPU', () => {
  const SEEDS = Array.from({ length: 12 }, (_, seed) => seed);

  it.each(SEEDS)(
    'the caster with a ray for each pixel finds the same voxels: view %d',
    async (seed) => {
      const { hits, reference } = await cast({ sweeps: false }, ...randomView(seed, seed > 5));
      expect(hits.filter(Boolean).length).toBeGreaterThan(200);
      expect(
        hits.filter((hit, pixel) => !isSame(hit, reference(pixel), 0.002)).length / hits.length,
      ).toBeLessThan(0.003);
    },
  );

  it.each(SEEDS)(
    'the sweep finds voxels that are there within half a pixel: view %d',
    async (seed) => {
      const { hits, reference } = await cast({ sweeps: true }, ...randomView(seed, false));
      const shifts = [0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5].flatMap((tenths) => [
        [tenths / 10, 0],
        [0, tenths / 10],
      ]);
      const wrong = hits.filter(
        (hit, pixel) => !shifts.some(([x, y]) => isSame(hit, reference(pixel, x, y), 0.05)),
      );
      expect(hits.filter(Boolean).length).toBeGreaterThan(200);
      expect(wrong.length / hits.length).toBeLessThan(0.005);
    },
  );

  it.each([true, false])(
    'coarser levels cover all that the finest does, and little more: sweeping %s',
    async (sweeps) => {
      const [objects, , yaw] = randomView(0, false);
      const eye = addScaled(
        createVector(),
        createVector(0, 100, 0),
        setDirection(createVector(), yaw, 0),
        -12,
      );
      const [fine, coarse] = [
        await cast({ sweeps }, objects, eye, yaw, 0),
        await cast({ sweeps, pixelsPerVoxel: 2 }, objects, eye, yaw, 0),
      ];
      const [fineCount, coarseCount] = [fine, coarse].map(
        ({ hits }) => hits.filter(Boolean).length,
      );
      expect(fine.hits.filter((hit, pixel) => hit && !coarse.hits[pixel])).toEqual([]);
      expect(coarseCount).toBeGreaterThan(fineCount);
      expect(coarseCount).toBeLessThan(fineCount * 1.5);
    },
  );
});

describe('the pool of shells', () => {
  const bytes = SHELL.levels.reduce((sum, { byteLength }) => sum + byteLength, 0);

  it('takes levels coarse first, a budget a frame, and only as fine as is wanted', () => {
    const pool = new ShellPool(device, { bytes: 1 << 20, bytesPerFrame: 1024 });
    const stream = (level: number, frames: number) =>
      Array.from(
        { length: frames },
        () => (pool.stream(new Map([[SHELL, level]])), pool.find(SHELL)?.finest),
      );
    expect(stream(1, 10).at(-1)).toBe(1);
    const arrivals = stream(0, 20);
    expect(arrivals.indexOf(0)).toBe(Math.ceil(SHELL.levels[0].byteLength / 1024) - 1);
  });

  it('stays within its size, and makes room by dropping what is no longer wanted', () => {
    const pool = new ShellPool(device, {
      bytes: Math.round((bytes * 1.6) / 4) * 4,
      bytesPerFrame: Infinity,
    });
    const other = { ...SHELL };
    const finestAfter = (first: number, second: number) => {
      pool.stream(
        new Map([
          [SHELL, first],
          [other, second],
        ]),
      );
      return [SHELL, other].map((shell) => pool.find(shell)?.finest);
    };
    expect(finestAfter(0, 0)).toEqual([0, 1]);
    expect(finestAfter(2, 0)).toEqual([1, 0]);
  });
});
