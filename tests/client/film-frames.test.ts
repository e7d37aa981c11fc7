import { beforeAll, describe, expect, it } from 'vitest';
import { quat } from 'wgpu-matrix';
import { openGpu } from '../../cli/gpu.ts';
import { GpuFrames, type FrameOptions } from '../../client/render/film/gpu-frames.ts';
import { drawPhoto } from '../../client/render/film/photo.ts';
import { createTube } from '../../shared/characters/model/tube.ts';
import type { Still } from '../../shared/film/frame-renderer.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { addScaled, createVector, setVector } from '../../shared/maths/vector.ts';
import { buildView } from '../../shared/terrain/streaming/build-view.ts';
import { BOX_SETTINGS } from '../../shared/terrain/streaming/clip-boxes.ts';
import { createMorphs } from '../../shared/terrain/streaming/morph.ts';
import { SUN_PITCH, SUN_YAW } from '../../shared/light/day.ts';
import { createScene, type Scene } from '../../shared/view/scene.ts';
import { createSolid } from '../../shared/voxels/solid.ts';
import { matte } from '../../shared/voxels/voxel-object.ts';
import { bodyOf, strike } from '../support/bodies.ts';
import { countChanged } from '../support/camera.ts';
import { editOf, landWith } from '../support/land.ts';
import { instanceOf, objectOf } from '../support/voxels.ts';
import { walkOf } from '../support/walks.ts';

/** Not a whole number of blocks. */
const SIZE = { width: 200, height: 120 };
/** Level ground at height 0, with a pond and a mound. */
const LAND = landWith({ density: 'y' }, 'film', -0.5);
const EDITS = [
  editOf(1, 'dig', createVector(7, 0, -12), 3),
  editOf(2, 'build', createVector(-7, 0, -13), 2),
];
const VIEW = buildView(LAND, EDITS, BOX_SETTINGS.low, createVector(0, 3, 0));
const MESHES = [...VIEW.meshes.values()];
const TILTED = quat.fromEuler(0.2, 0.4, 0.1, 'xyz', new Float32Array(4));
const BLOB = objectOf(
  createSolid([24, 24, 24], (x, y, z) => Number(Math.hypot(x - 11.5, y - 11.5, z - 11.5) < 12)),
  { palette: [matte(0x4060c0)] },
);
const ROCK = instanceOf(BLOB, createVector(0, 0, -9));
const THINNED = {
  ...ROCK,
  position: createVector(5, 0, -25),
  thinning: { fromMetres: 10, untilMetres: 90 },
};
const PANE = objectOf(
  createSolid([12, 12, 3], () => 1),
  { palette: [{ colour: 0xffc040, finish: 'glass', amount: 0.7 }] },
);
const GROUPS = [[ROCK], [THINNED, instanceOf(PANE, createVector(-1, 1, -5))]];
const { figure: FIGURE } = strike(bodyOf(createTube({ ringsPerBone: 1 })), 'idle', 0);
const WALK = walkOf('bean', 6, 0.1, 100);

let device: GPUDevice;
beforeAll(async () => void (device = await openGpu()));

function createFrames(options: Partial<FrameOptions> = {}, meshes = MESHES) {
  const frames = new GpuFrames(device, {
    recipe: LAND.recipe,
    ...SIZE,
    quality: 'low',
    ...options,
  });
  frames.updateTerrain({ meshes, emptied: [] });
  return frames;
}

function placeCamera(scene: Scene, x: number, z: number) {
  scene.morphs = createMorphs(VIEW.boxes, setVector(scene.camera.position, x, 3, z));
  return scene;
}

function createSet() {
  const scene = placeCamera(createScene(), 0, 0);
  scene.camera.pitch = -8;
  scene.standingObjects.push(...GROUPS);
  return scene;
}

/** Movers cross before and behind the rock, and one out of sight throws its shadow into the picture. */
function act(scene: Scene, frame: number) {
  const x = frame * 1.1 - 3;
  const toSun = setDirection(createVector(), SUN_YAW, SUN_PITCH);
  const unseen = addScaled(createVector(), createVector(x, 0, -6), toSun, 14);
  scene.seconds = frame * 3;
  scene.figures = [{ ...FIGURE, position: createVector(-x, 0, -12) }];
  scene.balls = [
    { position: createVector(x, 1.5, -6), colour: 0xff0000 },
    { position: unseen, colour: 0 },
  ];
  scene.creatures = [
    {
      id: 1,
      coat: WALK.coat,
      mesh: WALK.meshes[frame],
      position: createVector(x + 3, 0, -7),
      heading: 90,
    },
  ];
  scene.objects = [
    { ...ROCK, position: createVector(x - 3, 0.5, -8), rotation: TILTED, voxelMetres: 0.04 },
  ];
  return scene;
}

function countDifferences(a: Still, b: Still, levels = 0) {
  return countChanged(a.data, b.data, levels);
}

function photograph(scene: Scene, tilePixels?: number) {
  const request = {
    recipe: LAND.recipe,
    quality: 'low',
    ...SIZE,
    meshes: MESHES,
    scene,
    tilePixels,
  } as const;
  return drawPhoto(device, request);
}

describe('the frames of a film', () => {
  it('are the same from the kept layer as in full, under moving shadows, clouds and waves', async () => {
    const [cached, full] = [true, false].map((isCached) =>
      createFrames({ isCached, quality: 'medium' }),
    );
    const scene = createSet();
    for (let frame = 0; frame < 6; frame++) {
      act(scene, frame);
      expect(countDifferences(await cached.draw(scene), await full.draw(scene))).toBe(0);
    }
    expect(cached.dirtyShare).toBeLessThan(0.5);
    // Nothing is left of the movers once they have gone.
    const empty = await cached.draw(createSet());
    expect(countDifferences(empty, await full.draw(createSet()))).toBe(0);
    expect(
      countDifferences(empty, await cached.draw({ ...createSet(), seconds: 9 })),
    ).toBeGreaterThan(500);
    expect([cached.layersDrawn, full.layersDrawn]).toEqual([1, 7]);
    // Only the glass is drawn again, over whatever moves behind it.
    expect(cached.dirtyShare).toBeLessThan(0.1);
    for (const frames of [cached, full]) frames.destroy();
  });

  it('look as the game does, with movers hidden by scenery and their shadows on it', async () => {
    const frames = createFrames();
    const scene = act(createSet(), 3);
    const [empty, still] = [
      await frames.draw({ ...createSet(), seconds: scene.seconds }),
      await frames.draw(scene),
    ];
    const live = await photograph(scene);
    expect(countDifferences(empty, live, 24)).toBeGreaterThan(400);
    // The two centre their shadow maps differently, which shows along a few edges.
    expect(countDifferences(still, live, 24)).toBeLessThan(100);
    frames.destroy();
  });

  it('draw the layer again when the camera, the morphs, a standing object or the land changes', async () => {
    const [cached, full] = [createFrames(), createFrames({ isCached: false })];
    const scene = act(createSet(), 0);
    const changes = [
      () => (scene.camera.yaw += 3),
      () => (scene.camera.position.x += 0.2),
      () => (scene.morphs[scene.morphs.length - 1].grown = 0),
      () => (scene.standingObjects[0] = [{ ...ROCK, position: createVector(2, 0, -9) }]),
      () =>
        [cached, full].forEach((frames) => frames.updateTerrain({ meshes: [], emptied: MESHES })),
    ];
    for (const [index, change] of changes.entries()) {
      cached.updateTerrain({ meshes: [], emptied: [] });
      for (let repeat = 0; repeat < 3; repeat++) await cached.draw(scene);
      expect(cached.layersDrawn).toBe(index + 1);
      change();
      expect(countDifferences(await cached.draw(scene), await full.draw(scene))).toBe(0);
    }
    for (const frames of [cached, full]) frames.destroy();
  });

  it('are the same whichever were drawn before, and in whatever order the land came', async () => {
    const sceneAt = (frame: number) => {
      const scene = act(placeCamera(createSet(), frame * 0.9, 6 - frame * 1.3), frame);
      return { ...scene, standingObjects: frame % 3 === 1 ? [GROUPS[1]] : GROUPS };
    };
    const [alone, worker] = [createFrames(), createFrames({}, MESHES.toReversed())];
    const stills = await Promise.all([0, 1, 2, 3, 4, 5].map((frame) => alone.draw(sceneAt(frame))));
    for (const frame of [5, 2, 4, 1])
      expect(countDifferences(await worker.draw(sceneAt(frame)), stills[frame])).toBe(0);
    for (const frames of [alone, worker]) frames.destroy();
  });
});

describe('a photo', () => {
  /** A tile's projection rounds differently, which can tip the odd pixel on an outline. */
  const ROUNDED_PIXELS = 10;

  it('is the same in tiles as in one piece', async () => {
    // Tilted objects get a ray for each pixel either way. The picture is wider than a tile's margins.
    const scene = act(createSet(), 2);
    scene.standingObjects = [[{ ...ROCK, rotation: TILTED }]];
    const request = {
      recipe: LAND.recipe,
      quality: 'medium',
      width: 601,
      height: 150,
      meshes: MESHES,
      scene,
    } as const;
    const shares: number[] = [];
    const tiled = await drawPhoto(device, { ...request, tilePixels: 151 }, (share) =>
      shares.push(share),
    );
    expect(shares).toEqual([0.25, 0.5, 0.75, 1]);
    expect(countDifferences(tiled, await drawPhoto(device, request), 1)).toBeLessThan(
      ROUNDED_PIXELS,
    );
  });

  it('has no seams across its rows of tiles', async () => {
    const scene = { ...act(createSet(), 2), standingObjects: [], objects: [] };
    expect(countDifferences(await photograph(scene, 45), await photograph(scene), 1)).toBeLessThan(
      ROUNDED_PIXELS,
    );
  });

  it.each([0, 1.5, 16385])('cannot be %d pixels wide', async (width) => {
    const request = {
      recipe: LAND.recipe,
      quality: 'low',
      width,
      height: 1,
      meshes: [],
      scene: createSet(),
    } as const;
    await expect(drawPhoto(device, request)).rejects.toThrow('from 1 to 16384');
  });
});
