import { beforeAll, describe, expect, it } from 'vitest';
import { createVector, setVector } from '../../shared/maths/vector.ts';
import type { Edit } from '../../shared/terrain/edits/edit.ts';
import { buildView } from '../../shared/terrain/streaming/build-view.ts';
import { createMorphs } from '../../shared/terrain/streaming/morph.ts';
import { createScene, type Scene } from '../../shared/view/scene.ts';
import { createSolid } from '../../shared/voxels/solid.ts';
import { matte, type Swatch } from '../../shared/voxels/voxel-object.ts';
import { colourAt, countChanged, openCamera } from '../support/camera.ts';
import { editOf, landWith } from '../support/land.ts';
import { instanceOf, objectOf } from '../support/voxels.ts';
import { walkOf } from '../support/walks.ts';

/** Level ground at height 0. */
async function visit(edits: Edit[], seaLevel = -1000) {
  const land = landWith({ density: 'y' }, 'glass', seaLevel);
  const view = buildView(land, edits, { side: 6, finest: 0, coarsest: 2 }, createVector(0, 2, 0));
  const { renderer, shoot } = await openCamera(land.recipe, [...view.meshes.values()]);
  const look = (changes: Partial<Scene> = {}, { height = 2, pitch = 0 } = {}) => {
    const scene = { ...createScene(), ...changes };
    scene.camera.pitch = pitch;
    scene.morphs = createMorphs(view.boxes, setVector(scene.camera.position, 0, height, 0));
    return shoot(scene);
  };
  return { renderer, look };
}

/** A metre wide and high, and level with the eye. */
function slab(swatch: Swatch, voxelsDeep: number, z: number) {
  const solid = createSolid([10, 10, voxelsDeep], () => 1);
  return instanceOf(objectOf(solid, { palette: [swatch] }), createVector(0, 1.5, z));
}

const glass = (colour: number): Swatch => ({ colour, finish: 'glass', amount: 0.8 });
const wall = (colour: number) => slab(matte(colour), 1, -5);
const TUNNEL = [-4, -2, 0, 2, 4].map((x, i) => editOf(i + 1, 'dig', createVector(x, -5, -8), 2));

let plain: Awaited<ReturnType<typeof visit>>;
beforeAll(async () => void (plain = await visit(TUNNEL)));

describe('glass and jelly', () => {
  const walk = walkOf('bean', 1, 0.1, 100);
  const bean = {
    id: 1,
    coat: walk.coat,
    mesh: walk.meshes[0],
    position: createVector(0, 1.6, -3),
    heading: 90,
  };
  const jelly = { ...bean, jelly: { translucency: 0.6, colour: 0x40ff80 } };

  it('cost nothing when there is none', async () => {
    await plain.look({ objects: [wall(0xffffff)], creatures: [bean] });
    expect(plain.renderer.seeThrough.reports).toEqual([]);
  });

  it('show what is behind them, as solid things do not', async () => {
    const countWall = async ({ objects = [], creatures = [] }: Partial<Scene>) => {
      const before = (colour: number) =>
        plain.look({ objects: [wall(colour), ...objects], creatures });
      return countChanged(await before(0xffffff), await before(0), 8);
    };
    const whole = await countWall({});
    expect(await countWall({ objects: [slab(matte(0x80ff80), 2, -3)] })).toBeLessThan(whole - 300);
    expect(await countWall({ creatures: [bean] })).toBeLessThan(whole - 80);
    expect(await countWall({ objects: [slab(glass(0x80ff80), 2, -3)] })).toBeGreaterThan(
      whole - 50,
    );
    expect(await countWall({ creatures: [jelly] })).toBeGreaterThan(whole - 20);
    expect(plain.renderer.seeThrough.reports).toMatchObject([{ use: 'translucency', dropped: 0 }]);
  });

  it('deepen in colour with their thickness', async () => {
    const redThrough = async (voxelsDeep: number) =>
      colourAt(
        await plain.look({ objects: [wall(0xffffff), slab(glass(0x2080ff), voxelsDeep, -3)] }),
      )[0];
    expect(await redThrough(16)).toBeLessThan((await redThrough(2)) - 10);
  });

  it('give one picture in any order, even inside one another', async () => {
    const objects = [
      slab(glass(0xff4040), 12, -3),
      slab(glass(0x4040ff), 4, -2.7),
      slab(glass(0xffff40), 4, -2.7),
    ];
    const creatures = [
      jelly,
      { ...jelly, id: 2, heading: 0, jelly: { translucency: 0.9, colour: 0xff00ff } },
    ];
    const one = await plain.look({ objects, creatures });
    const other = await plain.look({
      objects: objects.toReversed(),
      creatures: creatures.toReversed(),
    });
    expect(countChanged(one, other, 1)).toBe(0);
    expect(countChanged(one, await plain.look({ objects }), 8)).toBeGreaterThan(50);
  });
});

it.each(['dig', 'build'] as const)('the preview shows the land as a %s leaves it', async (tool) => {
  const centre = createVector(0, 0, -5);
  const brush = { centre, radius: 2, colour: 0xffffff };
  const outcome = { tool, material: 0, climate: [0, 0] };
  // A hole uncovers a buried ball, and a lump hides one on the ground.
  const balls = [{ position: createVector(0, tool === 'dig' ? -1 : 0.5, -5.6), colour: 0xff00ff }];
  const from = { height: 4, pitch: -42 };
  const countBall = async ({ look }: typeof plain, changes: Partial<Scene>) =>
    countChanged(
      await look({ ...changes, balls }, from),
      await look({ ...changes, balls: [{ ...balls[0], colour: 0x00ffff }] }, from),
      24,
    );
  const before = await countBall(plain, { brush });
  const previewed = await countBall(plain, { brush: { ...brush, outcome } });
  const after = await countBall(await visit([editOf(1, tool, centre, 2)]), {});
  expect(Math.abs(before - after)).toBeGreaterThan(15);
  expect(Math.abs(previewed - after)).toBeLessThan(5);
});

it('a cutaway shows what is in a tunnel, and caps the rock around it', async () => {
  const inTunnel = (y: number, colour: number) => [{ position: createVector(0, y, -8.6), colour }];
  const countBall = async (y: number, cut: Partial<Scene>) => {
    const withBall = (colour: number) =>
      plain.look({ ...cut, balls: inTunnel(y, colour) }, { height: -5 });
    return countChanged(await withBall(0xff0000), await withBall(0x0000ff), 8);
  };
  const cut = { cutMetres: 8, isBuried: true };
  expect(await countBall(-5, cut)).toBeGreaterThan(10);
  expect(await countBall(-8, cut)).toBe(0);
  expect(await countBall(-5, { ...cut, cutMetres: 4 })).toBe(0);
});

it('water deepens in colour, mirrors the sky at a glance, and is seen from within', async () => {
  const [shallow, deep] = [await visit([], 0.3), await visit([], 9)];
  const blueness = ([red, , blue]: number[]) => blue - red;
  const brightness = ([red, green, blue]: number[]) => red + green + blue;
  const down = colourAt(await deep.look({}, { height: 11, pitch: -80 }));
  expect(blueness(down)).toBeGreaterThan(
    blueness(colourAt(await shallow.look({}, { pitch: -80 }))) + 30,
  );
  expect(brightness(colourAt(await deep.look({}, { height: 11, pitch: -4 })))).toBeGreaterThan(
    brightness(down) + 30,
  );
  const { sky, sunk } = {
    sky: colourAt(await deep.look({}, { height: 11, pitch: 20 })),
    sunk: colourAt(await deep.look({}, { height: 1, pitch: 20 })),
  };
  expect(sunk[0]).toBeLessThan(sky[0] - 40);
  // A cutaway shows the surface's underside, and not the void behind it.
  const underside = colourAt(await deep.look({ cutMetres: 5 }, { height: 6.9, pitch: 20 }));
  expect(underside[1]).toBeGreaterThan(150);
});
