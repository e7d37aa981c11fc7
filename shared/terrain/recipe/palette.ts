// The colour of every material in every climate, as a table for the GPU.
import { lookUp } from '../../library/names.ts';
import { lengthOf } from '../../maths/vector.ts';
import type { Recipe } from './recipe.ts';

/** Texels along each climate axis. */
export const PALETTE_SIZE = 48;

export function parseColour(hex: string): [number, number, number] {
  const value = Number.parseInt(hex.slice(1), 16);
  return [value >> 16, (value >> 8) & 0xff, value & 0xff];
}

/** Shares that sum to 1. The `biomes` operation blends landforms by the same rule. */
export function biomeWeights(
  { biomes, biomeBlend }: Recipe,
  warmth: number,
  wetness: number,
): number[] {
  const gaps = biomes.map(({ climate }) => lengthOf(warmth - climate[0], wetness - climate[1], 0));
  const nearest = Math.min(...gaps);
  const weights = gaps.map((gap) => Math.max(0, nearest + biomeBlend - gap)).map((w) => w * w);
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/**
 * sRGB texels with two layers for each material, one for each shade. Warmth runs along x. The first
 * layer's alpha is the material's strata, and the second's its roughness.
 */
export function createPalette(recipe: Recipe): Uint8Array<ArrayBuffer> {
  const layers = recipe.materials.flatMap(({ name, colours }) =>
    colours.map((usual, shade) =>
      recipe.biomes.map((biome) =>
        parseColour(Object.hasOwn(biome.colours, name) ? biome.colours[name][shade] : usual),
      ),
    ),
  );
  const layerTexels = PALETTE_SIZE * PALETTE_SIZE;
  const texels = new Uint8ClampedArray(layers.length * layerTexels * 4);
  const alphas = recipe.materials.flatMap(({ name, strata, roughness }) => [
    recipe.biomes.map(() => strata),
    recipe.biomes.map((biome) => lookUp(biome.roughness ?? {}, name) ?? roughness),
  ]);
  const climateAt = (texel: number): number => ((texel + 0.5) / PALETTE_SIZE) * 2 - 1;
  for (let texel = 0; texel < layerTexels; texel++) {
    const weights = biomeWeights(
      recipe,
      climateAt(texel % PALETTE_SIZE),
      climateAt(Math.floor(texel / PALETTE_SIZE)),
    );
    layers.forEach((colours, layer) => {
      // Summed as changes, so that it is exact where the biomes agree.
      const [first] = alphas[layer];
      const alpha = alphas[layer].reduce((sum, own, i) => sum + (own - first) * weights[i], first);
      texels[(layer * layerTexels + texel) * 4 + 3] = alpha * 255;
      for (let channel = 0; channel < 3; channel++) {
        const blended = colours.reduce((sum, colour, i) => sum + colour[channel] * weights[i], 0);
        texels[(layer * layerTexels + texel) * 4 + channel] = blended;
      }
    });
  }
  return new Uint8Array(texels.buffer);
}
