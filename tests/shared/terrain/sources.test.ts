import { describe, expect, it } from 'vitest';
import { PRESETS, loadPreset } from '../../../assets/built-in-recipes.ts';
import { FORMULA_EXAMPLES } from '../../../client/editor/world/sources/formula-examples.ts';
import { defaultLand } from '../../../server/default-land.ts';
import { Mode } from '../../../shared/characters/character.ts';
import { createVector } from '../../../shared/maths/vector.ts';
import { checkPlayable } from '../../../shared/terrain/cost/check-playable.ts';
import { compileLand } from '../../../shared/terrain/field/compile.ts';
import { Field } from '../../../shared/terrain/field/field.ts';
import { NO_SOLID } from '../../../shared/terrain/field/scatter.ts';
import { Landmarks } from '../../../shared/terrain/landmarks.ts';
import { BLOCK_GRID } from '../../../shared/terrain/lattice.ts';
import { checkLand, readLand } from '../../../shared/terrain/recipe/check-land.ts';
import { withSources } from '../../../shared/terrain/recipe/edit-sources.ts';
import type { Expression } from '../../../shared/terrain/recipe/expression.ts';
import { packGrid } from '../../../shared/terrain/recipe/grid.ts';
import type { Land, RecipeSource } from '../../../shared/terrain/recipe/recipe.ts';
import { SolidIndex } from '../../../shared/terrain/sources/solid-index.ts';
import { findSpawn } from '../../../shared/terrain/spawn.ts';
import { BOX_SETTINGS } from '../../../shared/terrain/streaming/clip-boxes.ts';
import { buildView } from '../../../shared/terrain/streaming/build-view.ts';
import { checkBounds, densities } from '../../support/bounds.ts';
import { createRandom, landWith, probeOf } from '../../support/land.ts';
import { sitesIn, tilesAround } from '../../support/scatter.ts';
import {
  SHAPES,
  SOLIDS,
  createGrids,
  formula,
  hashBlocks,
  landOf,
  landUnder,
} from '../../support/sources.ts';
import { Walker } from '../../support/walker.ts';

const GRIDS = createGrids();
const check = ({ seed, recipe }: Land) => checkLand(seed, recipe);

describe.each(Object.entries<Expression>(SHAPES))('%s', (_, shape) => {
  it('is bounded, skips some blocks, and has the same bits in every grid', () => {
    const land = landOf(shape, GRIDS);
    const [field, probe] = [new Field(land), probeOf(land)];
    const samplers = [0, 1].map(() => field.createSampler(BLOCK_GRID));
    const random = createRandom(9);
    const skipped = Array.from({ length: 36 }, (_, i) => {
      const [x, y, z] = [4, 10, 4].map((blocks) => Math.floor((random() - 0.5) * blocks));
      const isSkipped = checkBounds(field, samplers, { level: i % 6, x, y, z });
      const { start } = samplers[0];
      const [along, up, across] = [0, 1, 2].map(() => Math.floor(random() * BLOCK_GRID.size));
      const own = densities(field, samplers[0])[
        along + up * BLOCK_GRID.layer + across * BLOCK_GRID.row
      ];
      const { spacing } = start;
      expect(
        probe.densityAt(
          start.x + along * spacing,
          start.y + up * spacing,
          start.z + across * spacing,
        ),
      ).toBe(own + 0);
      return isSkipped;
    });
    expect(new Set(skipped)).toEqual(new Set([true, false]));
  });
});

describe('solids', () => {
  it('are what all 50,000 give, added and subtracted in turn', () => {
    const probe = probeOf(landOf(SOLIDS));
    const { program, kernels } = probe.terrain.field;
    const { settings } = program.steps[program.density];
    if (settings.kind !== 'source' || settings.source.type !== 'solids')
      return expect.unreachable();
    const index = new SolidIndex(settings.source, () => 0);
    const all = Array.from({ length: SOLIDS.count }, (_, id) => index.solid(id));
    expect(all.filter(({ isCut }) => isCut).length / all.length).toBeCloseTo(0.4, 1);
    const random = createRandom(2);
    const truths = Array.from({ length: 200 }, () => {
      const [x, y, z] = [4200, 50, 4200].map((metres) => Math.round((random() - 0.5) * metres));
      let truth = NO_SOLID;
      for (const solid of all) {
        const [dx, dy, dz] = [x - solid.x, y - solid.y, z - solid.z];
        if (Math.max(Math.abs(dx), Math.abs(dy), Math.abs(dz)) > solid.reach) continue;
        const own = kernels.run.solidDistance(
          solid.shape,
          solid.radius,
          solid.cos,
          solid.sin,
          dx,
          dy,
          dz,
        );
        truth = solid.isCut ? Math.max(truth, -own) : Math.min(truth, own);
      }
      expect(probe.densityAt(x, y, z)).toBe(truth + 0);
      return truth;
    });
    expect(truths.filter((truth) => truth < 0).length).toBeGreaterThan(8);
  });

  it('cost no more to sample when there are a hundred times as many, as thinly spread', () => {
    const [few, many] = [1, 10].map((times) => {
      const field = new Field(
        landOf({ ...SOLIDS, count: 2000 * times * times, side: 800 * times }),
      );
      const sampler = field.createSampler(BLOCK_GRID);
      for (let x = -20; x < 20; x++) {
        sampler.moveTo({ level: 1, x, y: 0, z: x });
        sampler.sample(field.program.density);
      }
      return sampler.sources[field.program.density]?.work ?? NaN;
    });
    expect(many / few).toBeLessThan(1.4);
  });
});

describe('a height map', () => {
  const ramp = {
    ramp: packGrid(
      new Uint8Array(64).map((_, at) => (at % 16) * 17),
      [16, 1, 4],
      [0, 1],
    ),
  };
  const heightsAt = (edges: 'fade' | 'mirror' | 'repeat', places: number[]) => {
    const shape: Expression = {
      op: 'heightmap',
      grid: 'ramp',
      metresPerPixel: 10,
      heights: [5, 20],
      centre: [1000, 0],
      edges,
      beyond: -7,
    };
    const field = new Field(landOf(shape, ramp));
    return places.map((x) => Math.round(field.groundAt(1000 + x, 0) * 1000) / 1000);
  };

  it('is placed and scaled, and its edges fade, mirror or repeat', () => {
    expect(heightsAt('fade', [-55, 0, 1, 55, 121, -5000])).toEqual([7, 12.5, 12.6, 18, -7, -7]);
    expect(heightsAt('mirror', [105, 320_055])).toEqual([18, 18]);
    expect(heightsAt('repeat', [105, 160_055])).toEqual([7, 18]);
  });

  it.each([
    [{ grids: {} }, 'sources.0.shape.grid: there is no grid named "rough"'],
    [{ grids: { rough: GRIDS.ball } }, 'must have just one layer'],
    [
      { grids: { rough: { ...GRIDS.rough, data: GRIDS.rough.data.slice(0, 20) } } },
      'grids.rough: its data is damaged',
    ],
    [{ grids: { rough: { ...GRIDS.rough, size: [4, 1, 4] } } }, 'is not 4×1×4 samples'],
    [{ grids: { rough: { ...GRIDS.rough, size: [2048, 2048, 2048] } } }, 'unpack to more than'],
    [{ grids: { rough: { ...GRIDS.rough, data: 'A'.repeat(7 << 20) } } }, 'larger than the limit'],
    [
      { sources: [{ combine: 'add', shape: SHAPES['a height map'], colours: 'ball' }] },
      'must have 3 layers',
    ],
  ])('is refused with the cause if its grid is wrong (%#)', (changes, cause) => {
    const { recipe } = landOf(SHAPES['a height map'], GRIDS);
    expect(() => readLand('', { ...recipe, ...changes })).toThrow(cause);
  });
});

describe('a scan', () => {
  const scan = { ...SHAPES['a scan'], metres: 64, base: [100, 0, 0] } satisfies Expression;
  const topAt = (shape: Expression, x: number) =>
    100 -
    probeOf(landOf(shape, GRIDS)).castRay(createVector(x, 100, 0), createVector(0, -1, 0), 100);

  it('is cut at its threshold, and placed once or many times', () => {
    expect(topAt(scan, 100)).toBeCloseTo(52, 0);
    expect(topAt({ ...scan, threshold: 208 }, 100)).toBeCloseTo(48, 0);
    const tops = (copies: number | 'endless') =>
      [200, 300, 400, 90_000].map((x) => topAt({ ...scan, copies, gap: 36 }, x) > 51);
    expect([tops(1), tops(5), tops('endless')].map((row) => row.map(Number).join(''))).toEqual([
      '0000',
      '1100',
      '1111',
    ]);
    expect(() => topAt({ ...scan, threshold: 300 }, 0)).toThrow(
      'threshold: must be above 0 and below 255',
    );
  });
});

describe('the list of sources', () => {
  const ball = formula('length(x, y, z) < 10');

  it.each<[RecipeSource['combine'], Expression, string]>([
    ['add', ball, '1110'],
    ['cut', ball, '0010'],
    ['replace', ball, '1100'],
    ['replace', { op: 'formula', text: 'x < 9', between: [0, 9] }, '1000'],
    ['add', 8, '1111'],
    ['cut', -8, '0000'],
  ])('can %s with %j', (combine, shape, rock) => {
    const probe = probeOf(landUnder([{ combine, shape }]));
    const places = [
      [0, 5],
      [0, -5],
      [50, -5],
      [50, 5],
    ];
    expect(places.map(([x, y]) => Number(probe.densityAt(x, y, 0) < 0)).join('')).toBe(rock);
  });

  it('leaves the land as it was away from a source, and drops grids that nothing uses', () => {
    const land = defaultLand('kept');
    const shape: Expression = { ...SHAPES['a scan'], base: [90_000, 0, 0] };
    const recipe = withSources(land.recipe, [{ combine: 'add', shape }], GRIDS);
    expect(Object.keys(recipe.grids ?? {})).toEqual(['ball']);
    expect(hashBlocks({ ...land, recipe })).toEqual(hashBlocks(land));
    expect(withSources(recipe, [])).toStrictEqual(land.recipe);
    const cleared = withSources(recipe, [{ combine: 'add', shape: 1, colours: undefined }]);
    expect(cleared.sources).toStrictEqual([{ combine: 'add', shape: 1 }]);
  });

  it.each(PRESETS)('can replace the land of $id, whose landmarks go with it', async ({ id }) => {
    const land = checkLand(
      's',
      withSources(await loadPreset(id), [{ combine: 'replace', shape: 20 }]),
    );
    expect(compileLand(land).steps.some(({ settings }) => settings.kind === 'scatter')).toBe(false);
    expect(new Landmarks(land, new Field(land)).near(0, 0, 3000)).toEqual([]);
    expect(sitesIn(land, tilesAround(0, 0, 4)).filter(({ y }) => Math.abs(y - 20) > 2)).toEqual([]);
  });
});

describe('the cost check', () => {
  const noises = (count: number): Expression[] =>
    Array.from({ length: count }, () => ({ op: 'noise3', wavelength: 512, octaves: 8, gain: 0.2 }));
  const crowded = { name: 'all', objects: { oak: 1 }, cell: 2, chance: 1 };

  it.each<[string, Land]>([
    ['million triangles', landOf(formula('sin x + sin y + sin z < 0'))],
    [
      'too long to build',
      landWith({
        density: { op: 'add', of: [{ op: 'multiply', of: ['y', 0.001] }, ...noises(60)] },
      }),
    ],
    ['solids crowd', landOf({ ...SOLIDS, side: 100 })],
    [
      '700 of its steps are not flat',
      landWith({ density: { op: 'add', of: Array<string>(700).fill('y') } }),
    ],
    [
      '2500 objects a hectare',
      { seed: '', recipe: { ...landOf(0).recipe, scatter: [crowded] } } as unknown as Land,
    ],
    [
      'too large to be a number',
      landWith({ density: { op: 'multiply', of: ['y', ...Array<number>(8).fill(1e6)] } }),
    ],
    ['there is no land', landOf(formula('x * x < -1'))],
    ['no air above the sea', landOf(formula('y > -2000'))],
  ])('refuses with "%s", and yet such a world still opens', (reason, land) => {
    expect(() => check(land)).toThrow(reason);
    expect(() => readLand(land.seed, land.recipe)).not.toThrow();
  });

  it.each(PRESETS)('passes $id with room to spare', async ({ id }) => {
    const { work, triangles } = checkPlayable({ seed: 'cost', recipe: await loadPreset(id) });
    expect(work).toBeLessThan(3e9);
    expect(triangles).toBeLessThan(1.5e6);
  });

  it.each(FORMULA_EXAMPLES)('passes the example $title', ({ text, scale, between }) => {
    expect(check(landOf({ op: 'formula', text, scale, between })).recipe.sources).toHaveLength(1);
  });

  it('foretells the triangles of a view', () => {
    const land = landUnder([{ combine: 'add', shape: SOLIDS }]);
    const { meshes } = buildView(land, [], { ...BOX_SETTINGS.medium, finest: 0 }, createVector());
    const ratio =
      checkPlayable(land).triangles /
      [...meshes.values()].reduce((sum, mesh) => sum + mesh.indexCount / 3, 0);
    expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(1.5));
  });
});

describe('the spawn point', () => {
  function walkFromSpawn(land: Land, ticks: number) {
    const spawn = findSpawn(land);
    const { path, character } = new Walker(probeOf(land), spawn)
      .run(10, { forward: 0 })
      .run(ticks, { yaw: spawn.yaw });
    expect(path.slice(5).every(({ mode }) => mode === Mode.grounded)).toBe(true);
    expect(Math.hypot(character.x - spawn.x, character.z - spawn.z)).toBeGreaterThan(ticks / 8);
    return spawn;
  }

  it.each(['xor-towers', 'tilted-slabs', 'sine-hollows'])(
    'of %s is its own start, for any seed',
    async (id) => {
      const recipe = await loadPreset(id);
      for (const seed of ['a', 'b', 'c', 'd']) {
        const { x, z, yaw } = walkFromSpawn({ seed, recipe }, 150);
        expect(recipe.start).toEqual([x, expect.any(Number), z, yaw]);
      }
    },
  );

  it.each([
    ['(x xor y xor z) mod 1000 < 357', 1],
    ['sin x + sin y + sin z < 2', 24],
    ['abs(y - 40) > 3', 1],
    ['length(x - 700, y - 300, z) < 60', 1],
  ])('is a floor to walk on where there is no ground or no sky: %s', (text, scale) => {
    const { seed, recipe } = landOf(formula(text, scale));
    walkFromSpawn({ seed, recipe: { ...recipe, start: [0, 5000, 0, 0] } }, 40);
  });
});
