// Packs a recipe's materials and rules for shaders/terrain/materials.wesl.
import { NO_LIMIT, packRule } from '../../../shared/terrain/recipe/pack-rule.ts';
import { PALETTE_SIZE, createPalette } from '../../../shared/terrain/recipe/palette.ts';
import { MAX_RULES, type Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import { createFilledBuffer } from '../gpu.ts';

const LANES = 4;
const RULE_FIELDS = 8;

export function countRuleGroups({ rules }: Recipe): number {
  return Math.ceil(rules.length / LANES);
}

export function createRuleBuffer(device: GPUDevice, recipe: Recipe): GPUBuffer {
  const data = new Float32Array(MAX_RULES * RULE_FIELDS);
  for (let i = 0; i < MAX_RULES; i++) {
    const rule = recipe.rules.at(i);
    const first = Math.floor(i / LANES) * LANES * RULE_FIELDS + (i % LANES);
    // A spare lane has a range of slopes that nothing is in.
    (rule ? packRule(rule, recipe) : [NO_LIMIT]).forEach(
      (value, field) => (data[first + field * LANES] = value),
    );
  }
  return createFilledBuffer(device, 'terrain rules', GPUBufferUsage.UNIFORM, data);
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
