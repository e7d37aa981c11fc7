import { beforeAll, describe, expect, it } from 'vitest';
import { openGpu } from '../../cli/gpu.ts';
import { GpuFrames } from '../../client/render/film/gpu-frames.ts';
import { ScanlineRenderer } from '../../shared/film/scanline/scanline-renderer.ts';
import { keyLightAt, moonAt, sunAt } from '../../shared/light/sun-path.ts';
import { addScaled, createVector, setVector, type Vector } from '../../shared/maths/vector.ts';
import type { Edit } from '../../shared/terrain/edits/edit.ts';
import { buildView } from '../../shared/terrain/streaming/build-view.ts';
import { createMorphs } from '../../shared/terrain/streaming/morph.ts';
import { headingOf } from '../../shared/view/heading.ts';
import { createScene, type Scene } from '../../shared/view/scene.ts';
import { createSolid } from '../../shared/voxels/solid.ts';
import { matte } from '../../shared/voxels/voxel-object.ts';
import { HEIGHT, WIDTH, colourAt, countChanged, openCamera } from '../support/camera.ts';
import { editOf, landWith } from '../support/land.ts';
import { instanceOf, objectOf } from '../support/voxels.ts';

const GROUND = 50;
const LAND = landWith({ density: { op: 'subtract', of: ['y', GROUND] } });
const { recipe } = LAND;
const CUBE = objectOf(createSolid([3, 3, 3], () => 1));
const at = (x: number, height: number, z: number) => createVector(x, GROUND + height, z);
const viewOf = (edits: Edit[]) =>
  buildView(LAND, edits, { side: 6, finest: 0, coarsest: 2 }, at(0, 2, 0));
const VIEW = viewOf([]);
const MESHES = [...VIEW.meshes.values()];
const SIZE = { width: WIDTH, height: HEIGHT, quality: 'low' } as const;
/** Every material but this one, by its number in an edit, has blades. */
const BARE = recipe.materials.length;
const GRASSY = {
  ...recipe,
  materials: recipe.materials.map((own, i) => ({ ...own, grassMetres: i + 1 === BARE ? 0 : 0.6 })),
};

function sceneOf(changes: Partial<Scene>, height = 6, pitch = -90, yaw = 0) {
  const scene = { ...createScene(), ...changes };
  Object.assign(scene.camera, { yaw, pitch });
  scene.morphs = createMorphs(VIEW.boxes, setVector(scene.camera.position, 0, GROUND + height, 0));
  return scene;
}

const toward = (hour: number, { x, y, z }: Vector) =>
  sceneOf({ hour }, 2, (Math.asin(y) * 180) / Math.PI, headingOf(x, z));
const brightness = ([red, green, blue]: number[]) => red + green + blue;
const lampAt = (position: Vector) => instanceOf({ ...CUBE, glow: 1 }, position);

/** Pixels that are much brighter than those two away on every side. */
function countSpecks(picture: Uint8Array) {
  const level = (x: number, y: number) => brightness(colourAt(picture, x, y));
  let specks = 0;
  for (let y = 2; y < HEIGHT - 2; y++)
    for (let x = 2; x < WIDTH - 2; x++) {
      const around = Math.max(level(x - 2, y), level(x + 2, y), level(x, y - 2), level(x, y + 2));
      specks += Number(level(x, y) > around + 50);
    }
  return specks;
}

const RENDERERS = {
  GPU: async () => (await openCamera(recipe, MESHES)).shoot,
  scanline: () => {
    const renderer = new ScanlineRenderer({ recipe, ...SIZE });
    renderer.updateTerrain({ meshes: MESHES, emptied: [] });
    return Promise.resolve(async (scene: Scene) => (await renderer.draw(scene)).data);
  },
};

describe.each(Object.entries(RENDERERS))('the %s renderer', (_, open) => {
  let shoot: (scene: Scene) => Promise<Uint8Array>;
  beforeAll(async () => void (shoot = await open()));

  it('makes the night darker and bluer than the day, and never black', async () => {
    const [day, night] = [await shoot(sceneOf({})), await shoot(sceneOf({ hour: 0 }))].map(
      (picture) => colourAt(picture),
    );
    expect(brightness(night)).toBeLessThan(brightness(day) * 0.6);
    expect(brightness(night)).toBeGreaterThan(100);
    expect(night[2] - night[0]).toBeGreaterThan(Math.max(15, day[2] - day[0]));
  });

  it('shows stars and a moon by night, and no stars by day', async () => {
    const overhead = async (hour: number) => countSpecks(await shoot(sceneOf({ hour }, 2, 90)));
    expect(await overhead(0)).toBeGreaterThan(20);
    // A scrap of cloud may pass for one.
    expect(await overhead(9)).toBeLessThan(5);
    const moonlit = await shoot(toward(23, moonAt(23)));
    expect(brightness(colourAt(moonlit))).toBeGreaterThan(brightness(colourAt(moonlit, 20)) + 250);
  });

  it('paints a warm sunset, and keeps the sky beside its sun from burning out', async () => {
    const skyAt = async (hour: number) =>
      colourAt(await shoot(toward(hour, sunAt(17.85))), WIDTH / 2 + 20, HEIGHT / 2 - 8);
    const [[red, green, blue], morning] = [await skyAt(17.85), await skyAt(9)];
    expect(red).toBeGreaterThan(green + 30);
    expect(green).toBeGreaterThan(blue + 20);
    expect(morning[2]).toBeGreaterThanOrEqual(morning[0]);
  });

  it('turns shadows with the sun, and casts them by the moon', async () => {
    const block = { ...CUBE, voxelMetres: 1 };
    const groundAt = async (hour: number, standingObjects: Scene['standingObjects']) =>
      brightness(colourAt(await shoot(sceneOf({ hour, standingObjects }))));
    for (const hour of [15, 23]) {
      const blocks = [
        [instanceOf(block, addScaled(createVector(), at(0, -1.5, 0), keyLightAt(hour), 14))],
      ];
      const [lit, morning] = [await groundAt(hour, []), await groundAt(9, [])];
      expect(await groundAt(9, blocks)).toBe(morning);
      expect(await groundAt(hour, blocks)).toBeLessThan(lit * 0.8);
    }
  });

  it('lights the ground and a ball near a lamp warmly, whether it stands or is carried', async () => {
    const night = { hour: 0, balls: [{ position: at(0, 0.4, 0), colour: 0xffffff }] };
    const lamp = lampAt(at(-2, 2.5, 0));
    const dark = await shoot(sceneOf(night, 22));
    for (const lamps of [{ standingObjects: [[lamp]] }, { objects: [lamp] }]) {
      const lit = await shoot(sceneOf({ ...night, ...lamps }, 22));
      const gainAt = (x: number, y: number) =>
        colourAt(lit, x, y).map((level, channel) => level - colourAt(dark, x, y)[channel]);
      for (const [red, , blue] of [gainAt(71, 50), gainAt(79, 60)])
        expect(red).toBeGreaterThan(blue + 40);
      expect(gainAt(WIDTH - 1, 0)).toEqual([0, 0, 0]);
    }
  });

  it('dims an object that is underground with the eye, and lets a lamp there shine by day', async () => {
    const slab = instanceOf({ ...CUBE, voxelMetres: 1, palette: [matte(0xffffff)] }, at(0, 0, 0));
    // It faces away from the sun, which would otherwise reach it.
    const side = async (depthMetres: number, objects: Scene['objects'] = []) => {
      const scene = sceneOf({ depthMetres, standingObjects: [[slab]], objects }, 1.5, 0, 90);
      scene.camera.position.x = -14;
      return brightness(colourAt(await shoot(scene)));
    };
    const lamps = [lampAt(at(-5, 2.5, 1))];
    const [open, buried] = [await side(0), await side(25)];
    expect(buried).toBeLessThan(open * 0.8);
    expect(buried).toBeGreaterThan(100);
    expect((await side(25, lamps)) - buried).toBeGreaterThan(2 * ((await side(0, lamps)) - open));
  });
});

describe('grass', () => {
  it('stands on the ground in its colour, sways, parts, and goes where the ground is painted or dug', async () => {
    const { renderer, shoot } = await openCamera(GRASSY, MESHES);
    const look = (changes: Partial<Scene> = {}) => shoot(sceneOf(changes, 1.5, -50));
    const swayed = async () => countChanged(await look(), await look({ windSeconds: 0.7 }), 8);
    const meadow = await look();
    expect(countChanged(meadow, await look())).toBe(0);
    expect(await swayed()).toBeGreaterThan(1000);
    expect(countChanged(meadow, await look({ wades: at(0, 0, -1.2) }), 8)).toBeGreaterThan(300);
    expect(meadow.filter((green, i) => i % 4 === 1 && green <= meadow[i + 1])).toHaveLength(0);

    const change = (edit: Edit) =>
      renderer.updateTerrain({ meshes: [...viewOf([edit]).meshes.values()], emptied: [] });
    change(editOf(1, 'paint', at(0, 0, -2), 8, BARE));
    expect(await swayed()).toBe(0);
    change(editOf(1, 'paint', at(0, 0, -2), 8, BARE - 1));
    expect(await swayed()).toBeGreaterThan(300);
    // The pit's floor is out of sight of a level gaze, and blades left at the old height would not be.
    change(editOf(1, 'dig', at(0, 0, 0), 8));
    const level = (windSeconds: number) => shoot(sceneOf({ windSeconds }, 0.2, 0));
    const middle = (picture: Uint8Array) => picture.subarray(0, (HEIGHT / 2 - 8) * WIDTH * 4);
    expect(countChanged(middle(await level(0)), middle(await level(0.7)))).toBe(0);
  });
});

it('a film’s kept layer follows the hour, the wind and a carried lamp, to the byte', async () => {
  const device = await openGpu();
  const [cached, full] = [true, false].map((isCached) => {
    const frames = new GpuFrames(device, { recipe: GRASSY, ...SIZE, isCached });
    frames.updateTerrain({ meshes: MESHES, emptied: [] });
    return frames;
  });
  const standingObjects = [[lampAt(at(3, 2, -6))]];
  const script: Partial<Scene>[] = [
    ...[0, 1, 2, 3].map((x) => ({ hour: 22, balls: [{ position: at(x - 2, 2, -5), colour: 0 }] })),
    { hour: 17 },
    { hour: 17, windSeconds: 1 },
    ...[0, 1].map((x) => ({ hour: 22, objects: [lampAt(at(x, 1, -4))] })),
  ];
  for (const changes of script) {
    const scene = sceneOf({ standingObjects, ...changes }, 2, -10);
    expect(countChanged((await cached.draw(scene)).data, (await full.draw(scene)).data)).toBe(0);
  }
  expect(cached.layersDrawn).toBe(5);
});
