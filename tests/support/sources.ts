// Lands made from each kind of source.
import { hashBytes } from '../../shared/maths/hash.ts';
import { Field } from '../../shared/terrain/field/field.ts';
import { BLOCK_GRID } from '../../shared/terrain/lattice.ts';
import type { Expression, SolidsExpression } from '../../shared/terrain/recipe/expression.ts';
import { packGrid } from '../../shared/terrain/recipe/grid.ts';
import type { Land, Recipe } from '../../shared/terrain/recipe/recipe.ts';
import { createRandom, landWith } from './land.ts';

export const SOLIDS: SolidsExpression = {
  op: 'solids',
  count: 50_000,
  side: 4000,
  shapes: ['ball', 'box', 'pillar', 'ring', 'island'],
  radius: [3, 24],
  subtracted: 0.4,
  on: 0,
  lift: [-20, 20],
};

/** A scan of a ball 10 samples in radius at 128, and 5 × 4 random heights. */
export function createGrids() {
  const ball = new Uint8Array(32 ** 3).map((_, at) => {
    const radius = Math.hypot(...[at % 32, (at >> 5) % 32, at >> 10].map((i) => i - 15.5));
    return Math.max(0, Math.min(255, Math.round(128 + 40 * (10 - radius))));
  });
  const random = createRandom(5);
  const rough = new Uint16Array(20).map(() => random() * 0xffff);
  return {
    ball: packGrid(ball, [32, 32, 32], [0, 255]),
    rough: packGrid(rough, [5, 1, 4], [0, 1]),
  };
}

export function formula(text: string, scale?: number): Expression {
  return { op: 'formula', text, scale };
}

/** Level ground at 0, with these laid over it. */
export function landUnder(sources: Recipe['sources'], grids?: Recipe['grids']): Land {
  const land = landWith({ ground: 0, density: 'y' });
  return { ...land, recipe: { ...land.recipe, sources, grids } };
}

export function landOf(shape: Expression, grids?: Recipe['grids']) {
  return landUnder([{ combine: 'replace', shape }], grids);
}

export const SHAPES = {
  solids: SOLIDS,
  'solids on hills': { ...SOLIDS, on: formula('30 * sin(x / 50)') },
  'a height map': {
    op: 'heightmap',
    grid: 'rough',
    metresPerPixel: 7.3,
    heights: [-9, 30],
    edges: 'fade',
  },
  'an endless height map': {
    op: 'heightmap',
    grid: 'rough',
    metresPerPixel: 3,
    heights: [0, 9],
    edges: 'repeat',
  },
  'a scan': { op: 'volume', grid: 'ball', threshold: 128, metres: 45, base: [3, -20, 0] },
  'endless scans': {
    op: 'volume',
    grid: 'ball',
    threshold: 9,
    metres: 20,
    base: [0, -9, 0],
    copies: 'endless',
  },
  cubes: formula('(x xor y xor z) mod 1000 < 357', 0.7),
  functions: formula(
    'y < 9 * sin(x / 7) + atan2(z, x) + log(abs z + 1) ^ 1.3 + exp(noise(x / 9, y / 9, z / 9))',
  ),
} satisfies Record<string, Expression>;

/** Of the bits of a few blocks near the origin. */
export function hashBlocks(land: Land) {
  const field = new Field(land);
  const sampler = field.createSampler(BLOCK_GRID);
  return [0, 1, 2, 3].map((level) => {
    sampler.moveTo({ level, x: 0, y: 0, z: -1 });
    const first = sampler.sample(field.program.density);
    return hashBytes(field.kernels.bytes.subarray(first, first + BLOCK_GRID.count * 4));
  });
}
