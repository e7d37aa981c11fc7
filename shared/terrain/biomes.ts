// Which biome a place is in, for one place or for a whole map at once.
import { lengthOf } from '../maths/vector.ts';
import type { Field } from './field/field.ts';
import type { Sampler } from './field/sampler.ts';
import { createGridLayout } from './lattice.ts';
import { biomeWeights } from './recipe/palette.ts';
import type { Recipe } from './recipe/recipe.ts';

const TILE = createGridLayout(16, 0, 16);

export interface Biome {
  readonly name: string;
  /** What players call it. */
  readonly title: string;
}

export interface BiomeBlend extends Biome {
  /** The share of each of the recipe's biomes, in its order. They sum to 1. */
  readonly weights: readonly number[];
}

/** Square tables with a row for each z, in which x runs fastest. */
export interface BiomeGrid {
  /** The number in the recipe of the biome that counts for most. */
  readonly biomes: Uint8Array;
  /** The climate, from which `biomeWeights` and `createPalette` give shares and colours. */
  readonly warmth: Float32Array;
  readonly wetness: Float32Array;
  /** Roughly the height of the land. */
  readonly ground: Float32Array;
}

export function listBiomes({ biomes }: Recipe): Biome[] {
  return biomes.map(({ name, title }) => ({
    name,
    title: title ?? name.charAt(0).toUpperCase() + name.slice(1),
  }));
}

/** Keep one for a field: its sampler's memory is never given back. */
export class Biomes {
  readonly all: readonly Biome[];
  private sampler: Sampler | undefined;

  constructor(
    private readonly recipe: Recipe,
    private readonly field: Field,
  ) {
    this.all = listBiomes(recipe);
  }

  at(x: number, z: number): BiomeBlend {
    const [warmth, wetness] = this.field.climateAt(x, z);
    const weights = biomeWeights(this.recipe, warmth, wetness);
    return { ...this.all[this.nearestTo(warmth, wetness)], weights };
  }

  /** Sample (i, j) is at x = (column + i) × `voxelMetres(level)`, and likewise z from `row` and j. */
  grid(level: number, column: number, row: number, size: number): BiomeGrid {
    const { kernels, program } = this.field;
    const sampler = (this.sampler ??= this.field.createSampler(TILE));
    const steps = [program.warmth, program.wetness, program.ground];
    const tables = steps.map(() => new Float32Array(size * size));
    const side = TILE.size;
    for (let near = Math.floor(row / side) * side; near < row + size; near += side) {
      for (let left = Math.floor(column / side) * side; left < column + size; left += side) {
        sampler.moveToColumn(level, left / side, near / side);
        const [first, end] = [Math.max(left, column), Math.min(left + side, column + size)];
        steps.forEach((step, table) => {
          const samples = kernels.floatsAt(sampler.sample(step), TILE.layer);
          for (let z = Math.max(near, row); z < Math.min(near + side, row + size); z++) {
            const line = (z - near) * TILE.row - left;
            const at = (z - row) * size + first - column;
            tables[table].set(samples.subarray(line + first, line + end), at);
          }
        });
      }
    }
    const [warmth, wetness, ground] = tables;
    const biomes = Uint8Array.from(warmth, (own, at) => this.nearestTo(own, wetness[at]));
    return { biomes, warmth, wetness, ground };
  }

  private nearestTo(warmth: number, wetness: number): number {
    const { biomes } = this.recipe;
    let [nearest, least] = [0, Infinity];
    for (let biome = 0; biome < biomes.length; biome++) {
      const { climate } = biomes[biome];
      const gap = lengthOf(warmth - climate[0], wetness - climate[1], 0);
      if (gap < least) [nearest, least] = [biome, gap];
    }
    return nearest;
  }
}
