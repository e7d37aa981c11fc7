// Standing objects' shadows are kept from frame to frame. They must always be what a fresh renderer would draw.
import { beforeAll, describe, expect, it } from 'vitest';
import { openGpu } from '../../cli/gpu.ts';
import { PICTURE_FORMAT } from '../../client/render/gpu.ts';
import { VOXEL_SETTINGS } from '../../client/render/quality.ts';
import { Renderer } from '../../client/render/renderer.ts';
import { readTexture } from '../../client/render/read-back.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { addScaled, createVector, setVector } from '../../shared/maths/vector.ts';
import { SUN_PITCH, SUN_YAW } from '../../shared/light/day.ts';
import { createScene, type VoxelInstance } from '../../shared/view/scene.ts';
import { createSolid } from '../../shared/voxels/solid.ts';
import { matte } from '../../shared/voxels/voxel-object.ts';
import { FAR, PLAIN } from '../support/land.ts';
import { instanceOf, objectOf } from '../support/voxels.ts';

const SIZE = 48;
const WHITE = { palette: [matte(0xffffff)] };
const FLOOR = objectOf(
  createSolid([64, 1, 64], () => 1),
  { ...WHITE, voxelMetres: 4 },
);
const BLOCK = objectOf(
  createSolid([20, 20, 20], () => 1),
  { ...WHITE, voxelMetres: 0.4 },
);

let device: GPUDevice;
beforeAll(async () => void (device = await openGpu()));

/** A white floor, seen from above. `shade` gives the share of the picture that is in shadow. */
function startWatching(x: number) {
  const renderer = new Renderer(device, PICTURE_FORMAT, PLAIN.recipe, {
    ...VOXEL_SETTINGS,
    bytes: 1 << 20,
  });
  const output = device.createTexture({
    size: [SIZE, SIZE],
    format: PICTURE_FORMAT,
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
  });
  const floor = [instanceOf(FLOOR, createVector(x, -4, 0))];
  const scene = createScene();
  scene.camera.pitch = -90;
  const shade = async (eye: number[], standing: VoxelInstance[], moving: VoxelInstance[] = []) => {
    setVector(scene.camera.position, x + eye[0], eye[1], eye[2]);
    Object.assign(scene, { standingObjects: [floor, standing], objects: moving });
    device.pushErrorScope('validation');
    renderer.draw(scene, output, 'low', { resolution: 1, isStill: true });
    expect((await device.popErrorScope())?.message).toBeUndefined();
    const reds = (await readTexture(device, output, 4)).filter((_, at) => at % 4 === 0);
    const lit = Math.max(...reds);
    return reds.filter((red) => red < lit - 25).length / reds.length;
  };
  /** High enough to be out of the picture, with its shadow around a point of the floor. */
  const blockOver = (east: number, south: number, metres: number) => {
    const toSun = setDirection(createVector(), SUN_YAW, SUN_PITCH);
    const position = addScaled(createVector(), createVector(x + east, -4, south), toSun, metres);
    return instanceOf(BLOCK, position);
  };
  return { shade, blockOver };
}

describe.each([0, FAR])('the shadow of a standing object, %i m out', (x) => {
  it('comes and goes with it, in the nearest cascade and in a wider one', async () => {
    const { shade, blockOver } = startWatching(x);
    for (const eye of [
      [0, 20, 0],
      [0, 70, 0],
    ]) {
      const block = blockOver(0, 0, 190);
      expect(await shade(eye, [])).toBe(0);
      const share = await shade(eye, [block]);
      expect(share).toBeGreaterThan(0.02);
      expect(await shade(eye, [block, blockOver(0, 12, 190)])).toBeGreaterThan(share * 1.2);
      expect(await shade(eye, [block])).toBe(share);
    }
  });

  it('is the same after the maps have scrolled onto it, from either side', async () => {
    const { shade, blockOver } = startWatching(x);
    const blocks = [blockOver(3, 2, 100)];
    const fresh = await shade([0, 16, 0], blocks);
    expect(fresh).toBeGreaterThan(0.2);
    for (const way of [1, -1]) {
      for (const metres of [70, 45, 27, 14, 5])
        await shade([metres * way, 16, metres * way], blocks);
      expect(await shade([0, 16, 0], blocks)).toBeCloseTo(fresh, 2);
    }
  });
});

it('a moving object leaves no shadow behind, and does not wipe out a standing one', async () => {
  const { shade, blockOver } = startWatching(0);
  const [eye, standing] = [[0, 18, 0], [blockOver(0, -7, 60)]];
  const alone = await shade(eye, standing);
  expect(await shade(eye, standing, [blockOver(0, 7, 60)])).toBeGreaterThan(alone * 1.5);
  expect(await shade(eye, standing)).toBe(alone);
});
