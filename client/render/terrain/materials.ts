// Packs a recipe's materials and rules for shaders/terrain/materials.wesl.
import { NO_LIMIT, packRule } from '../../../shared/terrain/recipe/pack-rule.ts';
import { PALETTE_SIZE, createPalette } from '../../../shared/terrain/recipe/palette.ts';
import { MAX_MATERIALS, MAX_RULES, type Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import { createBindGroup, createBindGroupLayout, createUniformBuffer } from '../gpu.ts';
import type { DrapeTexture } from './drape-texture.ts';
import { LEVEL_BYTES, type LevelUniforms } from './level-uniforms.ts';

const LANES = 4;
const RULE_FIELDS = 8;

export function countRuleGroups({ rules }: Recipe): number {
  return Math.ceil(rules.length / LANES);
}

function packRules(recipe: Recipe): Float32Array<ArrayBuffer> {
  const data = new Float32Array(MAX_RULES * RULE_FIELDS);
  for (let i = 0; i < MAX_RULES; i++) {
    const rule = recipe.rules.at(i);
    const first = Math.floor(i / LANES) * LANES * RULE_FIELDS + (i % LANES);
    // A spare lane has a range of slopes that nothing is in.
    (rule ? packRule(rule, recipe) : [NO_LIMIT]).forEach(
      (value, field) => (data[first + field * LANES] = value),
    );
  }
  return data;
}

export interface LandBinding {
  readonly layout: GPUBindGroupLayout;
  readonly group: GPUBindGroup;
  /** Puts another recipe's materials and rules in the same group. */
  write(recipe: Recipe): void;
}

/** Group 1 of the land's shaders, followed by any uniforms of the pass's own. */
export function bindLand(
  device: GPUDevice,
  label: string,
  { levels, drape }: { levels: LevelUniforms; drape: DrapeTexture },
  recipe: Recipe,
  ...uniforms: GPUBuffer[]
): LandBinding {
  const rules = createUniformBuffer(device, 'terrain rules', MAX_RULES * RULE_FIELDS * 4);
  const palette = device.createTexture({
    label: 'terrain palette',
    size: [PALETTE_SIZE, PALETTE_SIZE, MAX_MATERIALS * 2],
    format: 'rgba8unorm-srgb',
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  const write = (written: Recipe): void => {
    device.queue.writeBuffer(rules, 0, packRules(written));
    device.queue.writeTexture(
      { texture: palette },
      createPalette(written),
      { bytesPerRow: PALETTE_SIZE * 4, rowsPerImage: PALETTE_SIZE },
      [PALETTE_SIZE, PALETTE_SIZE, written.materials.length * 2],
    );
  };
  write(recipe);
  const layout = createBindGroupLayout(device, label, [
    { buffer: { hasDynamicOffset: true } },
    { buffer: {} },
    { texture: { viewDimension: '2d-array' } },
    { sampler: {} },
    { buffer: {} },
    { texture: {} },
    ...uniforms.map(() => ({ buffer: {} })),
  ]);
  const group = createBindGroup(device, label, layout, [
    { buffer: levels.buffer, size: LEVEL_BYTES },
    { buffer: rules },
    palette.createView({ dimension: '2d-array' }),
    device.createSampler({
      label: 'palette',
      magFilter: 'linear',
      minFilter: 'linear',
      mipmapFilter: 'linear',
    }),
    { buffer: drape.buffer },
    drape.texture.createView(),
    ...uniforms.map((buffer) => ({ buffer })),
  ]);
  return { layout, group, write };
}
