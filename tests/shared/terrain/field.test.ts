import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defaultLand } from '../../../server/default-land.ts';
import { Field } from '../../../shared/terrain/field/field.ts';
import { BLOCK_GRID, blockMetres } from '../../../shared/terrain/lattice.ts';
import { SOLID_SHAPES, type Expression } from '../../../shared/terrain/recipe/expression.ts';
import { FAR, createRandom, landWith, probeOf } from '../../support/land.ts';
import { checkBounds, densities } from '../../support/bounds.ts';

const { row, layer, pitch, apron } = BLOCK_GRID;

const number = fc.integer({ min: -400, max: 400 }).map((tenths) => tenths / 10);
const curvePoints = fc
  .uniqueArray(fc.tuple(number, number), { minLength: 2, maxLength: 5, selector: ([x]) => x })
  .map((points) => points.sort(([a], [b]) => a - b));
const { expression } = fc.letrec<{ expression: Expression }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    fc.oneof(number, fc.constant('y')),
    fc.record({
      op: fc.constantFrom('noise', 'ridges', 'noise3'),
      wavelength: fc.constantFrom(8, 32, 256),
      octaves: fc.integer({ min: 1, max: 3 }),
    }),
    fc.record({
      op: fc.constantFrom('add', 'subtract', 'multiply', 'min', 'max'),
      of: fc.tuple(tie('expression'), tie('expression')),
    }),
    fc.record({ op: fc.constant('abs'), of: tie('expression') }),
    fc.record({ op: fc.constant('curve'), of: tie('expression'), points: curvePoints }),
    fc.constantFrom(...SOLID_SHAPES).map((shape): Expression => ({
      op: 'scatter',
      shape,
      cell: 32,
      chance: 0.6,
      radius: [3, 12],
      margin: 4,
      on: 0,
      lift: [-8, 8],
    })),
  ),
}));

describe('interval bounds', () => {
  it('never skip a surface of the default recipe, at any level, and do skip most blocks', () => {
    const random = createRandom(7);
    const skipped: boolean[] = [];
    for (const seed of ['a', 'b', 'c', 'd']) {
      const field = new Field(defaultLand(seed));
      const samplers = [field.createSampler(BLOCK_GRID), field.createSampler(BLOCK_GRID)];
      const solids = field.solidsOver(-2000, -2000, 4000, 0);
      for (let i = 0; i < 250; i++) {
        const level = i % 10;
        const [x, z] = [(random() - 0.5) * 8000 + (i % 7 === 0 ? FAR : 0), (random() - 0.5) * 8000];
        const place =
          i % 3 === 0
            ? solids[Math.floor(random() * solids.length)]
            : { x, y: field.groundAt(x, z), z };
        const block = (metres: number) => Math.floor(metres / blockMetres(level));
        const y = block(place.y) + Math.round((random() - 0.5) * 10);
        skipped.push(
          checkBounds(field, samplers, { level, x: block(place.x), y, z: block(place.z) }),
        );
      }
    }
    expect(skipped.filter(Boolean).length / skipped.length).toBeGreaterThan(0.4);
    expect(skipped).toContain(false);
  });

  it('hold for any recipe', () => {
    const index = fc.integer({ min: -2, max: 2 });
    const address = fc.record({
      level: fc.integer({ min: 0, max: 4 }),
      x: index,
      y: index,
      z: index,
    });
    fc.assert(
      fc.property(expression, address, (shape, block) => {
        const field = new Field(landWith({ density: { op: 'add', of: ['y', shape] } }));
        checkBounds(
          field,
          [field.createSampler(BLOCK_GRID), field.createSampler(BLOCK_GRID)],
          block,
        );
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe('the field', () => {
  it.each([0, FAR])(
    'gives the same bits for a sample at every level, %i m from the origin',
    (metres) => {
      const field = new Field(defaultLand('levels'));
      const sampler = field.createSampler(BLOCK_GRID);
      for (let level = 0; level < 9; level++) {
        const block = (at: number) => Math.floor(at / blockMetres(level + 1));
        const parent = {
          level: level + 1,
          x: block(metres),
          y: block(field.groundAt(metres, -metres)),
          z: block(-metres),
        };
        sampler.moveTo(parent);
        const coarse = densities(field, sampler);
        sampler.moveTo({ level, x: parent.x * 2, y: parent.y * 2, z: parent.z * 2 });
        const fine = densities(field, sampler);
        const at = (x: number, y: number, z: number) =>
          x + apron + (y + apron) * layer + (z + apron) * row;
        const shared = Array.from({ length: (pitch / 2) ** 3 }, (_, i) => [
          i % 8,
          i >> 6,
          (i >> 3) % 8,
        ]);
        expect(shared.map(([x, y, z]) => fine[at(2 * x, 2 * y, 2 * z)])).toEqual(
          shared.map(([x, y, z]) => coarse[at(x, y, z)]),
        );
      }
    },
  );

  it('is as smooth 100,000 km out as at the origin', () => {
    const field = new Field(landWith({ ground: { op: 'noise', wavelength: 256 }, density: 'y' }));
    const heights = Array.from({ length: 400 }, (_, i) => field.groundAt(FAR + i / 2, -FAR));
    const bends = heights
      .slice(2)
      .map((height, i) => Math.abs(height - 2 * heights[i + 1] + heights[i]));
    expect(new Set(heights).size).toBeGreaterThan(390);
    expect(Math.max(...bends)).toBeLessThan(1e-4);
  });

  it('takes any text as a seed, and gives each its own land', () => {
    const seeds = [
      '',
      ' ',
      '0',
      '00',
      'A',
      'a',
      '世界',
      '🌋',
      '\u0000',
      '\ud800',
      '"; DROP TABLE worlds',
      'x'.repeat(10_000),
    ];
    const heights = seeds.map((seed) => new Field(defaultLand(seed)).groundAt(100, 100));
    expect(heights.every(Number.isFinite)).toBe(true);
    expect(new Set(heights).size).toBe(seeds.length);
    expect(new Field(defaultLand('caf\u00e9')).groundAt(0, 0)).toBe(
      new Field(defaultLand('cafe\u0301')).groundAt(0, 0),
    );
  });

  it('blends the biomes’ landforms without a step', () => {
    const field = new Field(
      landWith({
        warmth: { op: 'noise', wavelength: 4096, octaves: 2, gain: 0.5 },
        wetness: { op: 'noise', wavelength: 2048, octaves: 2, gain: 0.5 },
        ground: { op: 'biomes', of: { meadow: 100 }, otherwise: 0 },
        density: 'y',
      }),
    );
    const heights = Array.from({ length: 5000 }, (_, i) => field.groundAt(i * 4, 0));
    expect([Math.min(...heights), Math.max(...heights)]).toEqual([0, 100]);
    expect(
      Math.max(...heights.slice(1).map((height, i) => Math.abs(height - heights[i]))),
    ).toBeLessThan(10);
  });
});

describe('the default recipe', () => {
  it('has mountains, cliffs, plains, coasts and caves', () => {
    const probe = probeOf(defaultLand('tour'));
    const { field } = probe.terrain;
    const random = createRandom(3);
    const sites = Array.from({ length: 6000 }, () => {
      const [x, z] = [Math.round(random() * 16_000), Math.round(random() * 16_000)];
      const y = field.groundAt(x, z);
      return {
        x,
        y,
        z,
        slope: Math.hypot(field.groundAt(x + 4, z) - y, field.groundAt(x, z + 4) - y) / 4,
      };
    });
    const share = (test: (site: (typeof sites)[number]) => boolean) =>
      sites.filter(test).length / sites.length;
    expect(share(({ y }) => y > 500)).toBeGreaterThan(0.005);
    expect(share(({ y, slope }) => y > 0 && slope > 1.7)).toBeGreaterThan(0.01);
    expect(share(({ y, slope }) => y > 0 && slope < 0.2)).toBeGreaterThan(0.1);
    expect(share(({ y }) => y < 0)).toBeGreaterThan(0.1);
    expect(share(({ x, y, z }) => y > 30 && probe.densityAt(x, y - 20, z) > 0)).toBeGreaterThan(
      0.005,
    );
  });

  it('has arches to walk under, and islands with nothing below them', () => {
    const probe = probeOf(defaultLand('tour'));
    const { field } = probe.terrain;
    const large = field.solidsOver(0, 0, 5000, 20);
    const isRock = (x: number, y: number, z: number) => probe.densityAt(x, y, z) < 0;
    expect(
      large.some(
        ({ x, y, z, radius }) =>
          !isRock(x, y + radius * 0.35, z) && isRock(x, y + radius * 0.78, z),
      ),
    ).toBe(true);
    expect(
      large.some(
        ({ x, y, z, radius }) =>
          isRock(x, y, z) &&
          y - radius - 30 > field.groundAt(x, z) &&
          !isRock(x, y - radius - 30, z),
      ),
    ).toBe(true);
  });
});
