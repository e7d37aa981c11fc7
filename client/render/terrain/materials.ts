// Packs a recipe's materials and rules for shaders/terrain/materials.wesl.
import { PALETTE_SIZE, createPalette } from '../../../shared/terrain/recipe/palette.ts';
import { MAX_MATERIALS, MAX_RULES, type Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import { createFilledBuffer } from '../gpu.ts';

const RULES_OFFSET = MAX_MATERIALS * 4;
const RULE_FLOATS = 8;
const COUNT_OFFSET = RULES_OFFSET + MAX_RULES * RULE_FLOATS;
const NO_LIMIT = 1e6;

/** A limit at the very end of a quantity's range is no limit, and must not blur. */
function openEnded([low, high]: readonly [number, number], greatest: number): [number, number] {
  return [low <= 0 ? -NO_LIMIT : low, high >= greatest ? NO_LIMIT : high];
}

export function createMaterialBuffer(device: GPUDevice, { materials, rules }: Recipe): GPUBuffer {
  const data = new Float32Array(COUNT_OFFSET + 4);
  materials.forEach(({ strata, roughness }, i) => data.set([strata, roughness], i * 4));
  rules.forEach(({ material, slope, height, depth, ragged }, i) => {
    const index = materials.findIndex(({ name }) => name === material);
    data.set(
      [...openEnded(slope, 180), ...height, ...openEnded(depth, NO_LIMIT), ragged, index],
      RULES_OFFSET + i * RULE_FLOATS,
    );
  });
  data[COUNT_OFFSET] = rules.length;
  return createFilledBuffer(device, 'terrain materials', GPUBufferUsage.UNIFORM, data);
}

export function createPaletteTexture(device: GPUDevice, recipe: Recipe): GPUTexture {
  const size = [PALETTE_SIZE, PALETTE_SIZE, recipe.materials.length * 2];
  const texture = device.createTexture({
    label: 'terrain palette',
    size,
    format: 'rgba8unorm-srgb',
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  device.queue.writeTexture(
    { texture },
    createPalette(recipe),
    { bytesPerRow: PALETTE_SIZE * 4, rowsPerImage: PALETTE_SIZE },
    size,
  );
  return texture;
}
