// Draws the land, lit and into shadow maps.
import shadowCode from '../../../shaders/terrain/shadow.wesl';
import surfaceCode from '../../../shaders/terrain/surface.wesl';
import { createVector, subtract, type Vector } from '../../../shared/maths/vector.ts';
import {
  NORMAL_OFFSET,
  PARENT_NORMAL_OFFSET,
  PARENT_POSITION_OFFSET,
  POSITION_OFFSET,
  VERTEX_BYTES,
} from '../../../shared/terrain/mesh/vertex-format.ts';
import type { Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import {
  SCENE_FORMAT,
  UNSUNNED_FORMATS,
  createBindGroup,
  createBindGroupLayout,
  createShadowPipeline,
  createSolidPipeline,
  createVariants,
  type Lighting,
  type SharedBindings,
} from '../gpu.ts';
import { mayBeInView } from '../projection.ts';
import { LEVEL_BYTES, LevelUniforms } from './level-uniforms.ts';
import { countRuleGroups, createPaletteTexture, createRuleBuffer } from './materials.ts';
import type { Drawing } from './sector.ts';
import { Sectors } from './sectors.ts';

const VERTEX_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: VERTEX_BYTES,
  attributes: [
    { shaderLocation: 0, offset: POSITION_OFFSET, format: 'uint16x4' },
    { shaderLocation: 1, offset: PARENT_POSITION_OFFSET, format: 'uint16x4' },
    { shaderLocation: 2, offset: NORMAL_OFFSET, format: 'snorm8x4' },
    { shaderLocation: 3, offset: PARENT_NORMAL_OFFSET, format: 'snorm8x4' },
  ],
};

export class TerrainPass {
  readonly levels: LevelUniforms;
  readonly sectors: Sectors;
  private readonly shadow: Drawing;
  private readonly surfacePipelineFor: (lavish: boolean) => GPURenderPipeline;
  private surface: Drawing | undefined;
  private readonly scratch = createVector();

  constructor(
    device: GPUDevice,
    recipe: Recipe,
    shared: SharedBindings,
    private readonly isUnsunned = false,
  ) {
    this.levels = new LevelUniforms(device);
    this.sectors = new Sectors(device);
    const layout = createBindGroupLayout(device, 'terrain', [
      { buffer: { hasDynamicOffset: true } },
      { buffer: {} },
      { texture: { viewDimension: '2d-array' } },
      { sampler: {} },
    ]);
    const terrainGroup = createBindGroup(device, 'terrain', layout, [
      { buffer: this.levels.buffer, size: LEVEL_BYTES },
      { buffer: createRuleBuffer(device, recipe) },
      createPaletteTexture(device, recipe).createView({ dimension: '2d-array' }),
      device.createSampler({ label: 'palette', magFilter: 'linear', minFilter: 'linear' }),
    ]);
    const buffers = [VERTEX_LAYOUT];
    this.shadow = {
      colorFormats: [],
      pipeline: createShadowPipeline(device, {
        label: 'terrain shadow',
        code: shadowCode,
        layouts: [shared.shadowLayout, layout],
        buffers,
      }),
      viewGroup: shared.shadowGroup,
      terrainGroup,
    };
    this.surfacePipelineFor = createVariants((lavish) => {
      const constants = { LAVISH: Number(lavish), RULE_GROUPS: countRuleGroups(recipe) };
      return createSolidPipeline(device, {
        label: 'terrain',
        code: surfaceCode,
        layouts: [shared.frameLayout, layout],
        buffers,
        constants,
        isUnsunned,
      });
    });
  }

  /** Returns the number of triangles drawn. */
  drawSurface(
    pass: GPURenderPassEncoder,
    { group, lavish }: Lighting,
    matrix: Float32Array,
    eye: Vector,
  ): number {
    // Bundles hold their pipeline and bind groups, so new lighting needs a new drawing.
    if (this.surface?.viewGroup !== group) {
      this.surface = {
        ...this.shadow,
        colorFormats: this.isUnsunned ? UNSUNNED_FORMATS : [SCENE_FORMAT],
        pipeline: this.surfacePipelineFor(lavish),
        viewGroup: group,
      };
    }
    return this.draw(pass, this.surface, matrix, eye);
  }

  drawShadow(pass: GPURenderPassEncoder, matrix: Float32Array, eye: Vector): void {
    this.draw(pass, this.shadow, matrix, eye);
  }

  private draw(
    pass: GPURenderPassEncoder,
    drawing: Drawing,
    matrix: Float32Array,
    eye: Vector,
  ): number {
    const bundles: GPURenderBundle[] = [];
    let triangles = 0;
    for (const sector of this.sectors.inDrawOrder) {
      if (!mayBeInView(matrix, subtract(this.scratch, sector.centre, eye), sector.half)) continue;
      bundles.push(sector.bundleFor(drawing));
      triangles += sector.triangles;
    }
    pass.executeBundles(bundles);
    return triangles;
  }
}
