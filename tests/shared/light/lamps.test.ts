import { describe, expect, it } from 'vitest';
import { BUILT_IN_OBJECTS } from '../../../assets/built-in-objects.ts';
import { MOST_LAMPS, chooseLamps } from '../../../shared/light/lamps.ts';
import { createVector } from '../../../shared/maths/vector.ts';
import { encodeObject } from '../../../shared/voxels/object-file.ts';
import { Carver } from '../../../shared/voxels/shapes/carver.ts';
import { createModel } from '../../../shared/voxels/shapes/model.ts';
import { wholeShape, type Shape } from '../../../shared/voxels/shapes/shape.ts';
import { createSolid } from '../../../shared/voxels/solid.ts';
import { createRandom } from '../../support/land.ts';
import { instanceOf, objectOf } from '../../support/voxels.ts';

const CUBE = objectOf(createSolid([4, 4, 4], () => 1));
const carver = new Carver(() => Promise.resolve(encodeObject(CUBE)));
const shellOf = async (shape: Shape) => (await createModel(carver, shape)).shells[0];

describe('an object’s light', () => {
  it('is in the head of a lamp post, and goes out when that is carved away', async () => {
    const post = wholeShape(BUILT_IN_OBJECTS.lamp, 0);
    const { glow, size } = await shellOf(post);
    const y = Math.round(glow?.centre.y ?? 0);
    expect(y / size[1]).toBeGreaterThan(0.75);
    const cut = {
      tool: 'carve',
      x: size[0] >> 1,
      y,
      z: size[2] >> 1,
      radius: 16,
      colour: 0,
    } as const;
    expect((await shellOf({ ...post, cuts: [cut] })).glow).toBeUndefined();
  });

  it('is in the middle of an uploaded object, only if its document asks for one', async () => {
    const file = { kind: 'file', name: 'Cube', file: '0'.repeat(64), footingMetres: 0 } as const;
    expect((await shellOf(wholeShape(file, 0))).glow).toBeUndefined();
    const { glow, palette } = await shellOf(
      wholeShape({ ...file, glow: 0.5, glowColour: '#00ff00' }, 0),
    );
    expect(glow).toEqual({ strength: 0.5, colour: '#00ff00', centre: createVector(0, 2, 0) });
    expect(palette[0].finish).toBe('glow');
  });
});

it('the nearest lamps are chosen, and none pops on a walk among many', () => {
  const random = createRandom(1);
  const lamps = Array.from({ length: 30 }, () =>
    instanceOf({ ...CUBE, glow: 1 }, createVector(random() * 80, 0, random() * 40 - 20)),
  );
  let before = new Map<number, number>();
  let [most, steepest, brightest] = [0, 0, 0];
  for (let x = -120; x < 200; x += 0.05) {
    const chosen = chooseLamps(lamps, createVector(x, 2, 0), 'low');
    const now = new Map(chosen.map(({ position, colour }) => [position.z, colour[0]]));
    for (const lamp of [...before.keys(), ...now.keys()])
      steepest = Math.max(steepest, Math.abs((now.get(lamp) ?? 0) - (before.get(lamp) ?? 0)));
    most = Math.max(most, now.size);
    brightest = Math.max(brightest, ...now.values());
    before = now;
  }
  expect([most, before.size]).toEqual([MOST_LAMPS.low, 0]);
  expect(steepest).toBeLessThan(brightest * 0.05);
  const [nearest] = chooseLamps(lamps, lamps[17].position, 'low');
  expect([nearest.position.x, nearest.position.z]).toEqual([0, 0]);
});
