import { beforeAll, describe, expect, it } from 'vitest';
import { mat4, quat } from 'wgpu-matrix';
import { standingEye } from '../../shared/view/eye-view.ts';
import { openGpu } from '../../cli/gpu.ts';
import { RENDER_SETTINGS } from '../../client/render/quality.ts';
import { drawStill } from '../../client/render/still.ts';
import type { Still } from '../../shared/film/frame-renderer.ts';
import { defaultLand } from '../../server/default-land.ts';
import { createTube } from '../../shared/characters/model/tube.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { addScaled, copyVector, createVector, type Vector } from '../../shared/maths/vector.ts';
import type { Edit } from '../../shared/terrain/edits/edit.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { buildView } from '../../shared/terrain/streaming/build-view.ts';
import { BOX_SETTINGS, type Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import { SUN_PITCH, SUN_YAW } from '../../shared/light/day.ts';
import { createScene, type Scene } from '../../shared/view/scene.ts';
import { createSolid } from '../../shared/voxels/solid.ts';
import { matte } from '../../shared/voxels/voxel-object.ts';
import { bodyOf, strike } from '../support/bodies.ts';
import { FAR, PLAIN, editOf, landWith } from '../support/land.ts';
import { instanceOf, objectOf } from '../support/voxels.ts';

const SIZE = 96;
const GRASSY = landWith({ density: { op: 'subtract', of: ['y', 50] } });
const DOWN = { pitch: -90 };
let device: GPUDevice;
beforeAll(async () => void (device = await openGpu()));

interface Shot {
  land?: Land;
  edits?: Edit[];
  yaw?: number;
  pitch?: number;
  quality?: Quality;
  size?: number;
  change?: (scene: Scene) => void;
}

function shoot(
  eye: Vector,
  {
    land = GRASSY,
    edits = [],
    yaw = 0,
    pitch = 0,
    quality = 'low',
    size = SIZE,
    change,
  }: Shot = {},
) {
  const scene = createScene();
  copyVector(scene.camera.position, eye);
  Object.assign(scene.camera, { yaw, pitch });
  change?.(scene);
  const view = buildView(land, edits, BOX_SETTINGS[quality], eye);
  return drawStill(device, {
    recipe: land.recipe,
    view,
    scene,
    quality,
    width: size,
    height: size,
  });
}

/** A pillar 2 m wide and high. */
function bulkyFigureAt({ x, y, z }: Vector) {
  const model = { ...createTube({ ringsPerBone: 1 }), placement: mat4.scaling([5, 1, 5]) };
  const { figure } = strike(bodyOf(model), 'idle', 0);
  return { ...figure, position: createVector(x, y - 1, z) };
}

/** The mean of a few pixels around a place given from 0 to 1. */
function colourAt({ data, width, height }: Still, u = 0.5, v = 0.5) {
  const channel = (offset: number) => {
    const around = Array.from(
      { length: 9 },
      (_, i) =>
        data[
          ((Math.floor(v * height) + (i % 3) - 1) * width +
            Math.floor(u * width) +
            Math.floor(i / 3) -
            1) *
            4 +
            offset
        ],
    );
    return around.reduce((sum, value) => sum + value) / around.length;
  };
  const [red, green, blue] = [0, 1, 2].map(channel);
  return { red, green, blue, brightness: red + green + blue };
}

describe('the renderer', () => {
  it('draws blue sky over green ground, which haze turns bluer with distance', async () => {
    const still = await shoot(createVector(0, 350, 0));
    const [sky, far, near] = [0.05, 0.58, 0.95].map((v) => colourAt(still, 0.5, v));
    expect(sky.blue).toBeGreaterThan(sky.red + 50);
    expect(near.green).toBeGreaterThan(near.blue + 30);
    expect(far.blue - far.green).toBeGreaterThan(near.blue - near.green + 20);
  });

  it('follows the material rules: sand at the shore, snow up high, soil in a pit, and paint', async () => {
    const onPlainAt = async (height: number, edits: Edit[] = []) =>
      colourAt(
        await shoot(createVector(0, height + 6, 0), {
          ...DOWN,
          edits,
          land: landWith({ density: { op: 'subtract', of: ['y', height] } }),
        }),
      );
    const centre = createVector(0, 50, 0);
    const [sand, snow] = [await onPlainAt(0), await onPlainAt(900)];
    const [soil, plum] = [
      await onPlainAt(50, [editOf(1, 'dig', { ...centre, y: 57 }, 8)]),
      await onPlainAt(50, [editOf(1, 'paint', centre, 3, 9)]),
    ];
    expect(sand.red).toBeGreaterThan(Math.max(190, sand.blue + 20));
    expect(Math.min(snow.red, snow.green, snow.blue)).toBeGreaterThan(210);
    expect(soil.red).toBeGreaterThan(soil.green + 15);
    expect(plum.blue).toBeGreaterThan(plum.green + 30);
  });

  it('applies the last of twelve rules', async () => {
    const rules = Array.from({ length: 12 }, (_, i) => ({
      ...GRASSY.recipe.rules[1],
      material: i < 11 ? 'brick' : 'lagoon',
    }));
    const { red, blue } = colourAt(
      await shoot(createVector(0, 60, 0), {
        ...DOWN,
        land: { ...GRASSY, recipe: { ...GRASSY.recipe, rules } },
      }),
    );
    expect(blue).toBeGreaterThan(red + 50);
  });

  it.each<[Quality, number]>([
    ['low', 0],
    ['low', FAR],
    ['medium', 0],
  ])('casts shadows from land and from figures, at %s quality, %i m out', async (quality, x) => {
    const [eye, ground] = [createVector(x, 56, 0), createVector(x, 50, 0)];
    const toSun = setDirection(createVector(), SUN_YAW, SUN_PITCH);
    const caster = addScaled(createVector(), ground, toSun, 12);
    const brightness = async (shot: Shot) =>
      colourAt(await shoot(eye, { ...DOWN, quality, ...shot })).brightness;
    const lit = await brightness({});
    expect(await brightness({ edits: [editOf(1, 'build', caster, 2)] })).toBeLessThan(lit * 0.8);
    expect(
      await brightness({ change: ({ figures }) => figures.push(bulkyFigureAt(caster)) }),
    ).toBeLessThan(lit * 0.8);
  });

  it('casts shadows in its widest cascade', async () => {
    const eye = createVector(0, 50 + RENDER_SETTINGS.low.cascadeRadii[1] * 2, 0);
    const caster = addScaled(
      createVector(),
      createVector(0, 50, 0),
      setDirection(createVector(), SUN_YAW, SUN_PITCH),
      200,
    );
    const edits = Array.from({ length: 125 }, (_, i) =>
      editOf(
        i + 1,
        'build',
        addScaled(
          createVector(),
          caster,
          createVector((i % 5) - 2, (Math.floor(i / 5) % 5) - 2, Math.floor(i / 25) - 2),
          9,
        ),
        8,
      ),
    );
    expect(colourAt(await shoot(eye, { ...DOWN, edits })).brightness).toBeLessThan(
      colourAt(await shoot(eye, DOWN)).brightness * 0.85,
    );
  });

  it('hides a ball behind the ground, and shows one in front of it', async () => {
    const withBallAt = async (y: number) => {
      const position = createVector(0, y, 0);
      return colourAt(
        await shoot(createVector(0, 56, 0), {
          ...DOWN,
          change: ({ balls }) => balls.push({ position, colour: 0xff0000 }),
        }),
      );
    };
    expect((await withBallAt(54)).green).toBeLessThan(30);
    expect((await withBallAt(48)).green).toBeGreaterThan(100);
  });

  describe.each([
    ['upright', 0],
    ['tilted', 0.05],
  ])('draws a voxel object that is %s', (_, tilt) => {
    const rotation = quat.fromEuler(tilt, 0, tilt, 'xyz', new Float32Array(4));
    const red = objectOf(
      createSolid([20, 10, 20], () => 1),
      { palette: [matte(0xff0000)] },
    );
    const withBlockAt = (position: Vector, more?: (scene: Scene) => void) => ({
      ...DOWN,
      change: (scene: Scene) => {
        scene.objects = [instanceOf(red, position, rotation)];
        more?.(scene);
      },
    });
    const eye = createVector(0, 56, 0);

    it('in front of the ground, and behind it and a ball', async () => {
      const ball = ({ balls }: Scene) =>
        balls.push({ position: createVector(0, 54, 0), colour: 0x00ff00 });
      const greenAt = async (y: number, more?: typeof ball) =>
        colourAt(await shoot(eye, withBlockAt(createVector(0, y, 0), more))).green;
      expect(await greenAt(49.3)).toBeLessThan(30);
      expect(await greenAt(48.7)).toBeGreaterThan(100);
      expect(await greenAt(49.3, ball)).toBeGreaterThan(100);
    });

    it('that casts a shadow and takes one', async () => {
      const caster = addScaled(
        createVector(),
        createVector(0, 50, 0),
        setDirection(createVector(), SUN_YAW, SUN_PITCH),
        12,
      );
      const brightness = async (shot: Shot) => colourAt(await shoot(eye, shot)).brightness;
      expect(await brightness(withBlockAt({ ...caster, y: caster.y - 0.5 }))).toBeLessThan(
        (await brightness(DOWN)) * 0.8,
      );
      const block = withBlockAt(createVector(0, 49.3, 0));
      expect(await brightness({ ...block, edits: [editOf(1, 'build', caster, 2)] })).toBeLessThan(
        (await brightness(block)) * 0.8,
      );
    });
  });

  it('rounds off the corners of near voxels, unless the object is blocky', async () => {
    const cube = createSolid([2, 2, 2], () => 1);
    const redPixels = async (isBlocky: boolean) => {
      const object = objectOf(cube, { palette: [matte(0xff0000)], voxelMetres: 0.3, isBlocky });
      const change = (scene: Scene) =>
        (scene.objects = [instanceOf(object, createVector(0, 52, 0))]);
      const { data } = await shoot(createVector(0, 56, 0), { ...DOWN, quality: 'medium', change });
      return Array.from(
        { length: SIZE * SIZE },
        (_, pixel) => data[pixel * 4] > data[pixel * 4 + 1],
      );
    };
    const [blocky, rounded] = [await redPixels(true), await redPixels(false)];
    const corner = blocky.indexOf(true);
    const edge = corner - (corner % SIZE) + SIZE + SIZE / 2;
    expect([blocky[edge], rounded[edge], rounded[corner]]).toEqual([true, true, false]);
  });

  it('draws the sea over land below it, darker where it is deep, and water around a diver', async () => {
    const seaOf = (depth: number) => ({ ...PLAIN, recipe: { ...PLAIN.recipe, seaLevel: depth } });
    const [shallow, deep] = [
      colourAt(await shoot(createVector(0, 12, 0), { ...DOWN, land: seaOf(2) })),
      colourAt(await shoot(createVector(0, 70, 0), { ...DOWN, land: seaOf(60) })),
    ];
    const diving = colourAt(await shoot(createVector(0, 30, 0), { land: seaOf(60) }));
    expect(shallow.green).toBeGreaterThan(deep.green + 30);
    for (const { red, blue } of [deep, diving]) expect(blue).toBeGreaterThan(red + 50);
  });

  it('rings the ground where the brush meets it, and changes nothing outside', async () => {
    const eye = createVector(0, 60, 0);
    const change = ({ brush }: Scene) =>
      Object.assign(brush, { centre: createVector(0, 50, 0), radius: 3, colour: 0xff00ff });
    const [plain, previewed] = [await shoot(eye, DOWN), await shoot(eye, { ...DOWN, change })];
    const gainAt = (u: number) => colourAt(previewed, u).blue - colourAt(plain, u).blue;
    expect(gainAt(0.73)).toBeGreaterThan(gainAt(0.5) + 50);
    expect(gainAt(0.9)).toBe(0);
  });

  it.each([0, FAR])('lets no sky through between blocks or levels, %i m out', async (x) => {
    // In black land, any pixel that sees through a crack is far brighter than the rest.
    const { recipe, seed } = defaultLand('cracks');
    const materials = [
      {
        name: 'black',
        colours: ['#000000', '#000000'] as [string, string],
        strata: 0,
        roughness: 0,
      },
    ];
    const land = {
      seed,
      recipe: {
        ...recipe,
        seaLevel: -4000,
        materials,
        rules: [],
        biomes: recipe.biomes.map((biome) => ({ ...biome, colours: {} })),
      },
    };
    const standing = standingEye(land, [], x + 3, 5);
    for (const [height, yaw] of [
      [4, 20],
      [25, 130],
      [90, 250],
    ]) {
      const { data } = await shoot(
        { ...standing, y: standing.y + height },
        { land, yaw, pitch: -50, size: 400 },
      );
      expect(data.filter((value, i) => i % 4 === 0 && value > 90)).toHaveLength(0);
    }
  });
});
