import { describe, expect, it } from 'vitest';
import { defaultLand } from '../../../server/default-land.ts';
import { Biomes } from '../../../shared/terrain/biomes.ts';
import { Field } from '../../../shared/terrain/field/field.ts';
import { Landmarks } from '../../../shared/terrain/landmarks.ts';
import { checkLand } from '../../../shared/terrain/recipe/check-land.ts';
import { Props } from '../../../shared/voxels/props/props.ts';
import { FAR, PLAIN } from '../../support/land.ts';
import { sitesOf } from '../../support/scatter.ts';

const HILLS = {
  op: 'scatter',
  shape: 'ball',
  cell: 1024,
  chance: 1,
  radius: [40, 40],
  margin: 40,
  on: 5,
  lift: [0, 0],
};
const GIANTS = { name: 'giants', objects: { elder: 1 }, at: ['hill'], chance: 1, reach: 70 };

function hillsWith(changes: object = {}, ground: unknown = 0) {
  return checkLand('hills', {
    ...PLAIN.recipe,
    fields: { hills: HILLS, ground, density: { op: 'subtract', of: ['y', 'ground'] } },
    landmarks: [{ name: 'hill', title: 'Hill', field: 'hills' }],
    ...changes,
  });
}

describe.each([0, FAR])('landmarks, %i m out', (metres) => {
  const land = hillsWith({ scatter: [GIANTS] });
  const landmarks = new Landmarks(land, new Field(land));
  const all = landmarks.within(metres, 0, metres + 4096, 4096);
  const [{ x, z }] = all;

  it('are each in just one of two rectangles that meet, with the same id and title', () => {
    const fresh = new Landmarks(land, new Field(land));
    const halves = [
      ...fresh.within(x, 0, metres + 4096, 4096),
      ...fresh.within(metres, 0, x, 4096),
    ];
    expect(all.length).toBeGreaterThan(8);
    expect(halves).toHaveLength(all.length);
    expect(halves).toEqual(expect.arrayContaining(all));
    expect(all[0]).toMatchObject({ kind: 'hill', y: 5, radius: 40 });
    expect(all[0].title).toMatch(/^[A-Z][a-z]+ Hill$/);
  });

  it('are near a place by their edges, nearest first', () => {
    expect(landmarks.near(x + 100, z, 59)).toEqual([]);
    expect(landmarks.near(x + 100, z, 61)).toEqual([all[0]]);
    expect(landmarks.near(x, z, 3000)[0]).toEqual(all[0]);
  });

  it('shape the land through `near`, in radii', () => {
    const [round, square, line] = ['round', 'square', 'line'].map((measure) => {
      const field = new Field(hillsWith({}, { op: 'near', field: 'hills', measure }));
      return [field.groundAt(x + 60, z), field.groundAt(x, z + 60), field.groundAt(x + 81, z)];
    });
    expect(round).toEqual([1.5, 1.5, 8]);
    expect(Math.hypot(line[0], line[1])).toBeCloseTo(1.5);
    expect(square[0]).toBeCloseTo(Math.max(line[0], line[1]));
  });

  it('have one site of a rule that is at them, which is collided with as far as it reaches', () => {
    const props = new Props(sitesOf(land));
    for (const away of [0, 70]) {
      const found = props.standingAround(x + away, z, 1);
      expect(found).toMatchObject([{ x, z, object: 'elder' }]);
      expect(props.find(found[0].id)).toBe(found[0]);
    }
    expect(props.standingAround(x + 72, z, 1)).toEqual([]);
  });
});

it.each([
  [
    { landmarks: [{ name: 'a', title: 'A', field: 'ground' }] },
    0,
    'landmarks.0.field: "ground" must be a "scatter"',
  ],
  [{}, { op: 'near', field: 'y' }, 'fields.ground.field: "y" must be a "scatter"'],
  [
    { scatter: [{ ...GIANTS, at: ['dale'] }] },
    0,
    'scatter.0.at: there is no landmark named "dale"',
  ],
  [
    { scatter: [{ ...GIANTS, at: undefined }] },
    0,
    'scatter.0.reach: is only for a rule that is "at"',
  ],
  [{ scatter: [{ ...GIANTS, floor: 'y' }] }, 0, 'scatter.0.floor: must be flat'],
  [
    {
      landmarks: [],
      scatter: [{ name: 'a', objects: { oak: 1 }, chance: { op: 'near', field: 'hills' } }],
    },
    0,
    'a rule can be "near" only solids of the land',
  ],
])('a recipe names what is wrong with its landmarks (%#)', (changes, ground, message) => {
  expect(() => hillsWith(changes, ground)).toThrow(message);
});

it('a grid of biomes agrees with single places, whose weights sum to 1', () => {
  const land = defaultLand('grid');
  const field = new Field(land);
  const biomes = new Biomes(land.recipe, field);
  const grid = biomes.grid(8, -21, 5, 23);
  expect(new Set(grid.biomes).size).toBeGreaterThan(3);
  grid.biomes.forEach((biome, at) => {
    const [x, z] = [((at % 23) - 21) * 128, (Math.floor(at / 23) + 5) * 128];
    const { name, weights } = biomes.at(x, z);
    expect([biomes.all[biome].name, grid.ground[at]]).toEqual([name, field.groundAt(x, z)]);
    expect(weights[biome]).toBe(Math.max(...weights));
    expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(1);
  });
});
