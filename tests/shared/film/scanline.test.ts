import { mat4 } from 'wgpu-matrix';
import { describe, expect, it } from 'vitest';
import { createBody } from '../../../shared/creatures/body/body.ts';
import { CoatCache } from '../../../shared/creatures/coat/coat.ts';
import { Skin } from '../../../shared/creatures/skin/skin.ts';
import { toMesh } from '../../../shared/creatures/skin/skins.ts';
import { balanceBands } from '../../../shared/film/scanline/bands.ts';
import { EdgeBoxes } from '../../../shared/film/scanline/edge-boxes.ts';
import { Lens, NEAR_METRES } from '../../../shared/film/scanline/lens.ts';
import { SceneLight } from '../../../shared/film/scanline/scene-light.ts';
import { LineBuffer, NO_PIECE } from '../../../shared/film/scanline/line-buffer.ts';
import { Point } from '../../../shared/film/scanline/point.ts';
import { prepareStill } from '../../../shared/film/scanline/still.ts';
import { createVector, setVector } from '../../../shared/maths/vector.ts';
import { buildView } from '../../../shared/terrain/streaming/build-view.ts';
import { createScene, type Scene } from '../../../shared/view/scene.ts';
import { createSolid } from '../../../shared/voxels/solid.ts';
import { matte } from '../../../shared/voxels/voxel-object.ts';
import { bodyOf, readExplorer, strike } from '../../support/bodies.ts';
import { FAR, PLAIN, createRandom, editOf } from '../../support/land.ts';
import { ball, speciesOf } from '../../support/skin.ts';
import { instanceOf, objectOf } from '../../support/voxels.ts';

const [width, height] = [120, 68];
const [RED, BLUE, MAGENTA] = [0xff0000, 0x0000ff, 0xff00ff];
/** Everything is 100,000 km out. The camera faces north, and shadows fall to its right. */
const at = (x: number, y: number, z: number) => createVector(FAR + x, y, FAR + z);
const EYE = at(0, 2.5, 0);
const BOXES = { side: 6, finest: 0, coarsest: 2 };
const VIEW = buildView(PLAIN, [], BOXES, EYE);
const EXPLORER = bodyOf(readExplorer());

function boxOf(colour: number, position = at(0, 0, -7), side = 20) {
  const solid = createSolid([side, side, side], () => 1);
  return instanceOf(objectOf(solid, { palette: [matte(colour)], isBlocky: true }), position);
}

function stage(changes: Partial<Scene> = {}, view: Pick<typeof VIEW, 'meshes' | 'boxes'> = VIEW) {
  const camera = { position: { ...EYE }, yaw: 0, pitch: -18, fieldOfView: 62 };
  const scene = { ...createScene(), camera, standingObjects: [[boxOf(BLUE)]], ...changes };
  return prepareStill({ recipe: PLAIN.recipe, quality: 'low', width, height, view, scene });
}

/** By a renderer that has drawn nothing before. */
async function drawAfresh(...parameters: Parameters<typeof stage>) {
  const { renderer, scene } = stage(...parameters);
  return (await renderer.draw(scene)).data;
}

function pixelsOf(data: Uint8Array) {
  return Array.from({ length: data.length / 4 }, (_, i) => [...data.subarray(i * 4, i * 4 + 3)]);
}

function countColour(data: Uint8Array, colour: number) {
  const channels = [colour >> 16, (colour >> 8) & 0xff, colour & 0xff];
  return pixelsOf(data).filter((pixel) => pixel.every((byte, i) => byte > 80 === channels[i] > 0))
    .length;
}

function countChanged(a: Uint8Array, b: Uint8Array) {
  const others = pixelsOf(b);
  return pixelsOf(a).filter((pixel, i) => pixel.join() !== others[i].join()).length;
}

function figureAt(x: number, z: number, phase = 0, body = EXPLORER) {
  const figure = strike(body, 'walk', phase).finish();
  Object.assign(figure.position, at(x, 0, z));
  return figure;
}

describe('the scanline Z-buffer', () => {
  it('sees what a full-frame Z-buffer sees, through crossing triangles and the near plane', () => {
    const random = createRandom(3);
    const count = 40;
    const vertices = Float32Array.from({ length: count * 18 }, () => random() * 8 - 4);
    const indices = Uint16Array.from({ length: count * 3 }, (_, i) => i);
    const camera = { position: createVector(), yaw: 20, pitch: 10, fieldOfView: 80 };
    const lens = new Lens(
      camera,
      width,
      height,
      { top: 0, bottom: height },
      new SceneLight(createScene(), 'low'),
    );
    const corner = (index: number) =>
      new Point().set(vertices[index * 6], vertices[index * 6 + 1], vertices[index * 6 + 2]);
    const cross = (a: Point, b: Point) =>
      new Point().set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);

    const depths = new Float64Array(width * height).fill(Infinity);
    const expected = new Array<number>(width * height).fill(NO_PIECE);
    for (let triangle = 0; triangle < count; triangle++) {
      const [a, b, c] = [0, 1, 2].map((i) => corner(triangle * 3 + i));
      const edges = [cross(b, c), cross(c, a), cross(a, b)];
      depths.forEach((nearest, pixel) => {
        const ray = lens.setRay(new Point(), pixel % width, Math.floor(pixel / width));
        const sides = edges.map((edge) => edge.dot(ray));
        const depth = a.dot(edges[0]) / (sides[0] + sides[1] + sides[2]);
        if (sides.every((side) => side < 0) && depth >= NEAR_METRES && depth < nearest)
          [depths[pixel], expected[pixel]] = [depth, triangle];
      });
    }

    const boxes = new EdgeBoxes(height);
    const mesh = { vertices, stride: 6, indices };
    const paint = () => undefined;
    const piece = { mesh, matrix: mat4.identity(), isTwoSided: false, paint, isCutAway: undefined };
    boxes.fill([piece], lens);
    const line = new LineBuffer(boxes, lens);
    const seen: number[] = [];
    let worst = 0;
    for (let y = 0; y < height; y++) {
      line.resolve(y);
      line.nearness.forEach((nearness, x) => {
        seen.push(line.pieces[x] === NO_PIECE ? NO_PIECE : line.triangles[x]);
        worst = Math.max(worst, Math.abs(nearness - 1 / depths[y * width + x]));
      });
    }
    expect(new Set(expected).size).toBeGreaterThan(5);
    expect(seen).toEqual(expected);
    expect(worst).toBeLessThan(1e-4);
  });

  it('leaves no crack between blocks or levels', async () => {
    const camera = { position: at(3, 30, 5), yaw: 33, pitch: -70, fieldOfView: 62 };
    const isSea = ([red, green, blue]: number[]) => blue > green && blue > red;
    const land = await drawAfresh({ camera, standingObjects: [] });
    const noLand = await drawAfresh(
      { camera, standingObjects: [] },
      { boxes: VIEW.boxes, meshes: new Map() },
    );
    expect(pixelsOf(noLand).every(isSea)).toBe(true);
    expect(pixelsOf(land).filter(isSea)).toEqual([]);
  });

  it('draws the same whatever order blocks and objects came in, even where depths tie', async () => {
    const groups = [[boxOf(BLUE)], [boxOf(RED)], [boxOf(MAGENTA, at(0.5, 0, -7))]];
    const backward = { boxes: VIEW.boxes, meshes: new Map([...VIEW.meshes].reverse()) };
    const other = await drawAfresh({ standingObjects: groups.toReversed() }, backward);
    expect(countChanged(await drawAfresh({ standingObjects: groups }), other)).toBe(0);
  });

  it('dresses figures in their players’ colours and textures, and creatures in their coats', async () => {
    const figure = figureAt(0, -3);
    figure.colours = [MAGENTA, MAGENTA, MAGENTA, MAGENTA];
    expect(countColour(await drawAfresh({ figures: [figure] }), MAGENTA)).toBeGreaterThan(20);

    const { model } = EXPLORER;
    const materials = model.materials.map((plain) => ({ ...plain, texture: 0, cutoff: 0.5 }));
    const wearing = (...texel: number[]) => {
      const images = [{ width: 1, height: 1, mips: [Uint8Array.from(texel)] }];
      const body = { ...EXPLORER, model: { ...model, materials }, images };
      return drawAfresh({ figures: [{ ...figure, body }] });
    };
    expect(countColour(await wearing(255, 0, 0, 255), RED)).toBeGreaterThan(20);
    expect(countColour(await wearing(255, 0, 0, 0), RED)).toBe(0);

    const species = speciesOf({ body: ball([0, 0.6, 0], 0.5) });
    const mesh = toMesh(new Skin(createBody(species), 120), []);
    const coat = new CoatCache().paint(species, [[0, 0.6, 0.5, 0.5, MAGENTA]]);
    const paintSeenAt = async (heading: number) => {
      const creatures = [{ id: 1, mesh, coat, position: at(0, 0, -4), heading }];
      return countColour(await drawAfresh({ creatures }), MAGENTA);
    };
    expect(await paintSeenAt(180)).toBeGreaterThan(20);
    expect(await paintSeenAt(0)).toBe(0);
  });
});

describe('bands', () => {
  const loadsOf = (weights: number[], count: number) =>
    balanceBands(weights, count).map(({ top, bottom }) =>
      weights.slice(top, bottom).reduce((sum, weight) => sum + weight, 0),
    );

  it('cover each line once, with loads within the heaviest line of an even share', () => {
    expect(loadsOf([1, 1, 1, 1, 4, 4], 3)).toEqual([4, 4, 4]);
    const random = createRandom(1);
    for (let count = 1; count < 40; count++) {
      const weights = Array.from({ length: 30 }, () => Math.floor(random() ** 4 * 100));
      const bands = balanceBands(weights, count);
      expect([0, ...bands.map(({ bottom }) => bottom)]).toEqual([
        ...bands.map(({ top }) => top),
        30,
      ]);
      const share = loadsOf(weights, 1)[0] / count;
      for (const load of loadsOf(weights, count))
        expect(Math.abs(load - share)).toBeLessThanOrEqual(Math.max(...weights));
    }
  });

  it.each([2, 7])('give the same picture for %i workers as for one', async (count) => {
    const movers = {
      figures: [figureAt(-2, -4)],
      balls: [{ position: at(-3, 2, -3), colour: RED }],
    };
    const workers = Array.from({ length: count }, () => stage(movers));
    const shares = workers.map(({ renderer, scene }, index) =>
      renderer.weighLines(scene, { index, count }),
    );
    const weights = shares[0].map((_, y) => shares.reduce((sum, share) => sum + share[y], 0));
    const bands = balanceBands(weights, count);
    const parts = workers.map(({ renderer, scene }, i) => renderer.drawBand(scene, bands[i]));
    expect(countChanged(Buffer.concat(parts), await drawAfresh(movers))).toBe(0);
    // The first band has the sky, which is cheap.
    expect(bands[0].bottom).toBeGreaterThan(height / count);
  });
});

describe('with a still camera', () => {
  it('cached frames equal full ones, and movers leave no trail', async () => {
    const { renderer, scene } = stage();
    const empty = (await renderer.draw(scene)).data;
    for (let frame = 0; frame < 6; frame++) {
      const x = frame * 1.7 - 5;
      const movers = {
        figures: [figureAt(x, -4, frame / 6), figureAt(-x, -9)],
        balls: [{ position: at(x - 2, 2.5, -3), colour: RED }],
        objects: [boxOf(MAGENTA, at(-x, frame / 3, -5.5), 6)],
      };
      const { data } = await renderer.draw(Object.assign(scene, movers, { seconds: frame }));
      expect(countChanged(data, empty)).toBeGreaterThan(50);
      expect(countChanged(data, await drawAfresh(movers))).toBe(0);
    }
    Object.assign(scene, { figures: [], balls: [], objects: [] });
    expect(countChanged((await renderer.draw(scene)).data, empty)).toBe(0);
    expect([renderer.layersDrawn, renderer.dirtyBlocks]).toEqual([1, 0]);
  });

  it('movers pass before and behind scenery, and cast shadows from out of view', async () => {
    const { renderer, scene } = stage();
    const empty = (await renderer.draw(scene)).data;
    const withBallAt = async (x: number, y: number, z: number) =>
      (await renderer.draw({ ...scene, balls: [{ position: at(x, y, z), colour: RED }] })).data;
    expect(countColour(await withBallAt(0, 1, -5), RED)).toBeGreaterThan(10);
    expect(renderer.dirtyBlocks).toBeLessThan(10);
    expect(countColour(await withBallAt(0, 1, -9), RED)).toBe(0);

    const shaded = await withBallAt(8, 4, 0);
    expect(countColour(shaded, RED)).toBe(0);
    expect(countChanged(shaded, empty)).toBeGreaterThan(20);
    expect(shaded.every((byte, i) => byte <= empty[i])).toBe(true);
  });

  it('a mover is darker in the shadow of scenery, or of another mover', async () => {
    const balls = [{ position: at(0, 0.5, -4), colour: RED }];
    const sunshade = boxOf(BLUE, at(8, 4.5, 0.6));
    const reddest = async (changes: Partial<Scene>) => {
      const pixels = pixelsOf(await drawAfresh({ balls, standingObjects: [], ...changes }));
      return Math.max(...pixels.map(([red, green]) => red - green));
    };
    const inSun = await reddest({});
    expect(await reddest({ standingObjects: [[sunshade]] })).toBeLessThan(inSun - 15);
    expect(await reddest({ objects: [sunshade] })).toBeLessThan(inSun - 15);
  });

  it('a change of camera, morphs, standing objects or land draws everything again', async () => {
    const { renderer, scene } = stage();
    const dug = buildView(PLAIN, [editOf(1, 'dig', at(2, 0, -4), 1.5)], BOXES, EYE);
    const changes = [
      () => (scene.camera.yaw += 5),
      () => setVector(scene.camera.position, EYE.x + 0.5, EYE.y, EYE.z),
      () => (scene.standingObjects[0] = [boxOf(RED)]),
      () => renderer.updateTerrain({ meshes: [...dug.meshes.values()], emptied: [] }),
      () => scene.morphs.forEach((morph) => (morph.grown = 0)),
    ];
    let last = (await renderer.draw(scene)).data;
    for (const change of changes) {
      change();
      const { data } = await renderer.draw(scene);
      expect(countChanged(data, last)).toBeGreaterThan(0);
      last = data;
    }
    renderer.updateTerrain({ meshes: [], emptied: [] });
    await renderer.draw({ ...scene, morphs: structuredClone(scene.morphs) });
    expect(renderer.layersDrawn).toBe(1 + changes.length);
    expect(countChanged(last, (await stage({}, dug).renderer.draw(scene)).data)).toBe(0);
  });
});
