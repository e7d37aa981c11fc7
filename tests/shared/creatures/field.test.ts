import { mat4 } from 'wgpu-matrix';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_SPECIES } from '../../../assets/built-in-species.ts';
import { createBody } from '../../../shared/creatures/body/body.ts';
import { Field } from '../../../shared/creatures/body/field.ts';
import { SpatialHash } from '../../../shared/creatures/skin/spatial-hash.ts';
import { BLENDS, type Species } from '../../../shared/creatures/species.ts';
import { createRandom } from '../../support/land.ts';
import { ball, segment, speciesOf } from '../../support/skin.ts';

function fieldOf(species: Species, matrix = mat4.identity()) {
  const field = new Field(createBody(species));
  field.place(field.body.bones.map(() => matrix));
  return field;
}

const CONE = segment('', [0, 0, 0], [2, 0, 0], [1, 0.5]);
const EGG = { shape: 'ellipsoid', at: [0, 0, -1], to: [0, 0, 1], radii: [0.5, 0.25] };
const TRIO = {
  a: ball([0, 0, 0], 0.5, { hardness: 2 }),
  b: segment('a', [0.3, 0, 0], [1, 0.5, 0], [0.3, 0.1], { hardness: 7 }),
  c: { ...EGG, parent: 'a', roll: 30 },
};

describe('a primitive', () => {
  it('has a distance of 1 on its own surface', () => {
    // The cone's side is the common tangent of its end balls.
    const [sine, cosine] = [0.25, Math.sqrt(1 - 0.0625)];
    const cases: [object, number[][]][] = [
      [
        ball([1, 2, 3], 0.5),
        [
          [1.5, 2, 3],
          [1, 2.3, 3.4],
        ],
      ],
      [
        EGG,
        [
          [0, 0, 1],
          [0.5, 0, 0],
          [0, -0.25, 0],
          [0.3, 0, 0.8],
        ],
      ],
      [
        CONE,
        [
          [-1, 0, 0],
          [2.5, 0, 0],
          [sine, cosine, 0],
          [1 + 0.75 * sine, 0, 0.75 * cosine],
        ],
      ],
    ];
    for (const [part, points] of cases)
      for (const [x, y, z] of points)
        expect(fieldOf(speciesOf({ part })).distanceTo(0, x, y, z)).toBeCloseTo(1, 5);
  });

  it('that tapers has no jump in its distance, even far from its surface', () => {
    const field = fieldOf(speciesOf({ CONE }));
    for (let x = -1; x < 3; x += 0.001)
      expect(
        Math.abs(field.distanceTo(0, x + 0.001, 2, 0) - field.distanceTo(0, x, 2, 0)),
      ).toBeLessThan(0.02);
  });

  it('keeps its field when it and the point are moved, turned and squashed together', () => {
    const matrix = mat4.scale(mat4.rotateY(mat4.translation([3, -1, 2]), 0.7), [1, 0.4, 2]);
    const [still, moved] = [fieldOf(speciesOf(TRIO)), fieldOf(speciesOf(TRIO), matrix)];
    const [x, y, z] = mat4.getTranslation(mat4.translate(matrix, [0.45, 0.25, 0.1]));
    expect(moved.sample(x, y, z, 0) / still.sample(0.45, 0.25, 0.1, 0)).toBeCloseTo(1, 4);
  });
});

describe.each(BLENDS)('the %s blend', (blend) => {
  it('leaves a lone part its radius, however hard it is', () => {
    for (const hardness of [1, 4, 12]) {
      const field = fieldOf(speciesOf({ a: ball([0, 0, 0], 0.7, { hardness }) }, { blend }));
      expect(field.sample(0.7, 0, 0, 0)).toBeCloseTo(1, 5);
      expect(field.sample(0.6, 0, 0, 0)).toBeGreaterThan(1);
      expect(field.sample(0.8, 0, 0, 0)).toBeLessThan(1);
    }
  });

  it('has the gradient that finite differences give', () => {
    const [field, random, step] = [fieldOf(speciesOf(TRIO, { blend })), createRandom(1), 1e-6];
    let checked = 0;
    for (let i = 0; i < 300; i++) {
      const [x, y, z] = [random() * 1.6 - 0.5, random() - 0.4, random() - 0.5];
      const value = field.sample(x, y, z, 0);
      const gradient = [...field.gradient];
      if (value < 0.05 || value > 20) continue;
      const ahead = [
        field.sample(x + step, y, z, 0),
        field.sample(x, y + step, z, 0),
        field.sample(x, y, z + step, 0),
      ];
      ahead.forEach((next, axis) =>
        expect((next - value) / step / Math.hypot(...gradient)).toBeCloseTo(
          gradient[axis] / Math.hypot(...gradient),
          2,
        ),
      );
      checked++;
    }
    expect(checked).toBeGreaterThan(100);
  });

  it('scales exactly with its model', () => {
    const pair = (size: number) =>
      fieldOf(
        speciesOf(
          {
            a: ball([0, 0, 0], 0.3 * size),
            b: ball([0.5 * size, 0, 0], 0.2 * size, { parent: 'a' }),
          },
          { blend },
        ),
      );
    expect(pair(4).sample(1.2, 0.6, 0, 0)).toBeCloseTo(pair(1).sample(0.3, 0.15, 0, 0), 5);
  });
});

it('two equal exponential balls part where the formula says', () => {
  const gap = 2 * 0.5 * Math.sqrt(1 + Math.LN2 / 3);
  const between = (metres: number) => {
    const parts = {
      a: ball([0, 0, 0], 0.5, { hardness: 3 }),
      b: ball([metres, 0, 0], 0.5, { parent: 'a', hardness: 3 }),
    };
    return fieldOf(speciesOf(parts)).sample(metres / 2, 0, 0, 0);
  };
  expect(between(gap * 0.995)).toBeGreaterThan(1);
  expect(between(gap * 1.005)).toBeLessThan(1);
});

describe('the blend graph', () => {
  it('is symmetric, follows the tree, and obeys a species’ own links', () => {
    const { bones, groups } = createBody(BUILT_IN_SPECIES.strider);
    groups.forEach((group, a) => group.forEach((b) => expect(groups[b]).toContain(a)));
    const namesAround = (id: string) =>
      groups[bones.findIndex((bone) => bone.id === id)].map((bone) => bones[bone].id);
    expect(namesAround('left-shin')).toEqual(['left-thigh', 'left-shin', 'left-foot']);
    expect(namesAround('left-thigh')).toEqual(['pelvis', 'chest', 'left-thigh', 'left-shin']);
  });

  it('passes ownership along one link at a time, and is the same field from both sides of a border', () => {
    const chain = Object.fromEntries(
      [0, 1, 2, 3].map((i) => [
        `p${i}`,
        ball([0.75 * i, 0, 0], 0.36, { parent: i ? `p${i - 1}` : '', hardness: 1 }),
      ]),
    );
    const field = fieldOf(speciesOf(chain));
    field.sample(1.4, 0, 0, 0);
    expect(field.owner).toBe(1);
    expect(field.sample(1.125 - 1e-7, 0.3, 0, 1)).toBeCloseTo(
      field.sample(1.125 + 1e-7, 0.3, 0, 2),
      5,
    );
    expect(field.owner).toBe(2);
  });
});

it('the spatial hash finds what brute force does, once each, however far a search wraps', () => {
  const random = createRandom(2);
  const points = Float32Array.from({ length: 2000 }, () => random() * 12 - 6);
  const hash = new SpatialHash();
  hash.build(points, 4, 500, 0.3);
  for (const radius of [0.2, 1.1, 9]) {
    const [x, y, z] = points.subarray(40);
    const isNear = (i: number) =>
      Math.hypot(points[4 * i] - x, points[4 * i + 1] - y, points[4 * i + 2] - z) < radius;
    const count = hash.search(x, y, z, radius);
    expect([...hash.found.subarray(0, count).sort()]).toEqual(
      Array.from({ length: 500 }, (_, i) => i).filter(isNear),
    );
  }
});
