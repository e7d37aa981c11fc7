import { beforeAll, describe, expect, it } from 'vitest';
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';
import { createVector, setVector } from '../../shared/maths/vector.ts';
import { createPiece, type Piece } from '../../shared/solids/clay/clay.ts';
import type { Findings, Inspection } from '../../shared/view/inspection.ts';
import { createScene, type Scene } from '../../shared/view/scene.ts';
import { createSolid } from '../../shared/voxels/solid.ts';
import { HEIGHT, WIDTH, colourAt, countChanged, openCamera } from '../support/camera.ts';
import { isSolidAt, pull, sculptOf } from '../support/clay.ts';
import { PLAIN } from '../support/land.ts';
import { instanceOf, objectOf } from '../support/voxels.ts';

/** Clay is at the origin of its own space, which is this far before the eye and well above the floor. */
const RANGE = 2;
const PIXELS_PER_SLOPE =
  HEIGHT / 2 / Math.tan((createScene().camera.fieldOfView / 2) * RADIANS_PER_DEGREE);
const ball = createPiece('ball', { colour: 0x2040ff });
const box = createPiece('box', { colour: 0x2040ff });

let camera: Awaited<ReturnType<typeof openCamera>>;
beforeAll(async () => void (camera = await openCamera(PLAIN.recipe)));

async function look(changes: Partial<Scene>, inspection: Partial<Inspection> = {}) {
  const scene = { ...createScene(), isStudio: true, ...changes };
  setVector(scene.camera.position, 0, 3, RANGE);
  const findings = new Promise<Findings>((onFindings) =>
    Object.assign(scene.inspection, inspection, { onFindings }),
  );
  return { picture: await camera.shoot(scene), findings };
}

function clay(...pieces: Piece[]) {
  return { sculpt: { ...sculptOf(...pieces), position: createVector(0, 3, 0) } };
}

const pictureOf = async (...what: Parameters<typeof look>) => (await look(...what)).picture;

/** Caps are striped in reds, and nothing else here is warm. */
function listCapped(picture: Uint8Array) {
  return Array.from({ length: WIDTH * HEIGHT }, (_, pixel) => {
    const [x, y] = [pixel % WIDTH, Math.floor(pixel / WIDTH)];
    const [red, , blue] = colourAt(picture, x, y);
    const slope = [x + 0.5 - WIDTH / 2, HEIGHT / 2 - y - 0.5].map((at) => at / PIXELS_PER_SLOPE);
    return { slope, isCapped: red > blue + 20 };
  });
}

describe('solids', () => {
  it('leave nothing of A − A, and all of A in A ∪ A and A ∩ A', async () => {
    const [empty, one] = [await pictureOf({}), await pictureOf(clay(ball))];
    expect(countChanged(empty, one)).toBeGreaterThan(1500);
    const withItself = (operator: Piece['operator']) =>
      pictureOf(clay(ball, { ...ball, operator }));
    expect(countChanged(await withItself('difference'), empty)).toBe(0);
    expect(countChanged(await withItself('union'), one)).toBe(0);
    expect(countChanged(await withItself('intersection'), one)).toBe(0);
  });

  it.each([0, 0.3, -0.4])(
    'show the right disc when a ball is cut %d m past its middle',
    async (past) => {
      const depth = RANGE + past;
      const pixels = listCapped(await pictureOf({ ...clay(ball), cutMetres: depth }));
      const radius = Math.sqrt(0.25 - past ** 2);
      const beyond = ({ slope }: (typeof pixels)[0]) => Math.hypot(...slope) * depth - radius;
      const sure = pixels.filter(
        (pixel) => Math.abs(beyond(pixel)) > (1.5 * depth) / PIXELS_PER_SLOPE,
      );
      expect(sure.filter((pixel) => pixel.isCapped !== beyond(pixel) < 0)).toEqual([]);
      expect(sure.filter(({ isCapped }) => isCapped).length).toBeGreaterThan(300);
    },
  );

  it.each([
    ['parity', 'none'],
    ['positive', 'none'],
    ['alternating', 'none'],
    ['positive', 'add'],
    ['positive', 'subtract'],
    ['positive', 'confluent'],
  ] as const)(
    'are cut where the reference is solid, by the %s and %s rules',
    async (rule, then) => {
      const pushed = pull({ ...ball, rule }, { from: [3, 0, 0], by: [-1.4, 0, 0], rule: then });
      const made = clay(pushed);
      const pixels = listCapped(await pictureOf({ ...made, cutMetres: RANGE }));
      const row = pixels.slice((HEIGHT / 2) * WIDTH, (HEIGHT / 2 + 1) * WIDTH);
      const column = pixels.filter((_, pixel) => pixel % WIDTH === WIDTH / 2);
      for (const line of [row, column]) {
        const solid = line.map(({ slope: [x, y] }) =>
          isSolidAt(made.sculpt, [x * RANGE, y * RANGE, 0]),
        );
        // Edges are smoothed.
        const wrong = line.filter(({ isCapped }, at) =>
          [-1, 0, 1].every((step) => solid[at + step] === !isCapped),
        );
        expect(wrong).toEqual([]);
      }
      expect(column.some(({ isCapped }) => isCapped)).toBe(true);
    },
  );

  it('are counted from where the eye is, even inside one', async () => {
    const room = { ...box, sizeMetres: 4, place: [0, 0, 1] };
    const pixels = listCapped(await pictureOf({ ...clay(room), cutMetres: 1 }));
    expect(pixels.every(({ isCapped }) => isCapped)).toBe(true);
  });

  it('do not depend on the order of their parts', async () => {
    const made = clay(ball, {
      ...box,
      colour: 0x20ff40,
      place: [0.4, 0.2, 0.2],
      operator: 'difference',
    });
    const turned = { sculpt: { ...made.sculpt, parts: made.sculpt.parts.toReversed() } };
    for (const view of ['plain', 'xray'] as const)
      expect(countChanged(await pictureOf(made, { view }), await pictureOf(turned, { view }))).toBe(
        0,
      );
  });

  it('draw an open mesh untrimmed, and say that it is open', async () => {
    const card = { positions: [-1, -1, 0, 1, -1, 0, 0, 1, 0], indices: [0, 1, 2], isClosed: false };
    const { picture, findings } = await look(clay(createPiece(card, { sizeMetres: 0.5 })));
    expect(countChanged(picture, await pictureOf({}))).toBeGreaterThan(500);
    expect((await findings).openMeshes).toBe(1);
  });
});

it('an x-ray steps through the layers, and has a wireframe', async () => {
  const nested = clay(box, { ...ball, sizeMetres: 0.5, colour: 0x20ff20 });
  const greens = [];
  for (const layer of [1, 2, 3, 4]) {
    const [, green, blue] = colourAt(await pictureOf(nested, { view: 'xray', layer }));
    greens.push(green > blue);
  }
  expect(greens).toEqual([false, true, true, false]);
  const { picture, findings } = await look(nested, { view: 'xray' });
  expect((await findings).deepest).toBe(4);
  const wired = await pictureOf(nested, { view: 'xray', hasWire: true });
  expect(countChanged(picture, wired, 8)).toBeGreaterThan(500);
});

describe('objects that meet', () => {
  /** 0.8 m a side. */
  const cube = objectOf(createSolid([8, 8, 8], () => 1));
  const cubes = (...places: number[][]) => ({
    objects: places.map(([x, y, z]) => instanceOf(cube, createVector(x, 2.6 + y, z))),
  });

  it('have their overlap marked and measured', async () => {
    const measure = async (...places: number[][]) => {
      const { picture, findings } = await look(cubes(...places), { view: 'overlaps' });
      const marked = countChanged(picture, await pictureOf(cubes(...places)), 8);
      return { marked, volume: (await findings).overlapCubicMetres };
    };
    const { marked, volume } = await measure([0, 0, 0], [0.4, 0.2, -0.3]);
    expect(volume / (0.4 * 0.6 * 0.5)).toBeCloseTo(1, 1);
    expect(marked).toBeGreaterThan(400);
    expect(await measure([-0.5, 0, 0], [0.5, 0, 0])).toEqual({ marked: 0, volume: 0 });
  });

  it('fight where they share faces, with both statistics', async () => {
    const measure = async (copies: number) =>
      (await look(cubes(...Array<number[]>(copies).fill([0, 0, 0])), { view: 'fighting' }))
        .findings;
    expect(await measure(1)).toMatchObject({ robustness: 1, fightingShare: 0 });
    expect(await measure(4)).toMatchObject({ robustness: 0.25, fightingShare: 1 });
  });
});
