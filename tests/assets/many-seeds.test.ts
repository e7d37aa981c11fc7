import { expect, it } from 'vitest';
import { loadPreset } from '../../assets/built-in-recipes.ts';
import { defaultLand } from '../../server/default-land.ts';
import { Biomes } from '../../shared/terrain/biomes.ts';
import { Field } from '../../shared/terrain/field/field.ts';
import { voxelMetres } from '../../shared/terrain/lattice.ts';
import { expectSafeSpawn } from '../support/spawn.ts';

const LEVEL = 8;
const SPACING = voxelMetres(LEVEL);
const RADIUS = Math.floor(10_000 / SPACING) - 1;
const SIDE = 2 * RADIUS + 1;
/** Half a square kilometre. */
const LEAST_SAMPLES = 500_000 / (SPACING * SPACING);

it.each(Array.from({ length: 200 }, (_, i) => `seed ${i}`))(
  '%s has a safe spawn point, and dry land of every biome within 10 km of it',
  (seed) => {
    const land = defaultLand(seed);
    const { spawn } = expectSafeSpawn(land);
    const [column, row] = [spawn.x, spawn.z].map((at) => Math.round(at / SPACING) - RADIUS);
    const grid = new Biomes(land.recipe, new Field(land)).grid(LEVEL, column, row, SIDE);
    const samples = land.recipe.biomes.map(() => 0);
    grid.biomes.forEach((biome, at) => {
      const isNear = Math.hypot((at % SIDE) - RADIUS, Math.floor(at / SIDE) - RADIUS) <= RADIUS;
      if (isNear && grid.ground[at] > land.recipe.seaLevel) samples[biome]++;
    });
    expect(land.recipe.biomes.filter((_, biome) => samples[biome] < LEAST_SAMPLES)).toEqual([]);
  },
);

it.each(['archipelago', 'canyonlands', 'sky-islands', 'flat'])(
  'the preset %s has a safe spawn point on 10 seeds',
  async (id) => {
    const recipe = await loadPreset(id);
    for (let seed = 0; seed < 10; seed++) expectSafeSpawn({ seed: String(seed), recipe });
  },
);
