// Draws the land, lit and into shadow maps.
import shadowCode from '../../../shaders/terrain/shadow.wesl';
import surfaceCode from '../../../shaders/terrain/surface.wesl';
import { createVector, subtract, type Vector } from '../../../shared/maths/vector.ts';
import type { Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import {
  SCENE_FORMAT,
  UNSUNNED_FORMATS,
  createShadowPipeline,
  createSolidPipeline,
  createVariants,
  type Lighting,
} from '../gpu.ts';
import type { SharedBindings } from '../shared-bindings.ts';
import { mayBeInView } from '../projection.ts';
import { LevelUniforms } from './level-uniforms.ts';
import { bindLand, countRuleGroups } from './materials.ts';
import type { Drawing, Sector } from './sector.ts';
import { Sectors } from './sectors.ts';
import { VERTEX_LAYOUT } from './vertex-layout.ts';

export class TerrainPass {
  readonly levels: LevelUniforms;
  readonly sectors: Sectors;
  /** Group 1 of the land's shaders, and the constants that they all take. */
  readonly layout: GPUBindGroupLayout;
  readonly group: GPUBindGroup;
  readonly constants: Readonly<Record<string, number>>;
  private readonly shadow: Drawing;
  private readonly surfacePipelineFor: (lavish: boolean, isCut: boolean) => GPURenderPipeline;
  /** For whole sectors, and for those that a cut may touch. */
  private readonly surfaces: (Drawing | undefined)[] = [];
  private readonly scratch = createVector();

  constructor(
    device: GPUDevice,
    recipe: Recipe,
    shared: SharedBindings,
    private readonly isUnsunned = false,
  ) {
    this.levels = new LevelUniforms(device);
    this.sectors = new Sectors(device);
    const { layout, group: terrainGroup } = bindLand(device, 'terrain', this.levels, recipe);
    this.layout = layout;
    this.group = terrainGroup;
    this.constants = { RULE_GROUPS: countRuleGroups(recipe) };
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
    this.surfacePipelineFor = createVariants((lavish, isCut) => {
      const constants = { ...this.constants, LAVISH: Number(lavish), IS_CUT: Number(isCut) };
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

  /** Returns the number of triangles drawn. Of the sectors in `cut`, what has been removed is left out. */
  drawSurface(
    pass: GPURenderPassEncoder,
    lighting: Lighting,
    matrix: Float32Array,
    eye: Vector,
    cut?: ReadonlySet<Sector>,
  ): number {
    return this.draw(pass, (sector) => this.surfaceFor(lighting, !!cut?.has(sector)), matrix, eye);
  }

  drawShadow(pass: GPURenderPassEncoder, matrix: Float32Array, eye: Vector): void {
    this.draw(pass, () => this.shadow, matrix, eye);
  }

  private surfaceFor({ group, lavish }: Lighting, isCut: boolean): Drawing {
    const known = this.surfaces[Number(isCut)];
    // Bundles hold their pipeline and bind groups, so new lighting needs a new drawing.
    if (known?.viewGroup === group) return known;
    return (this.surfaces[Number(isCut)] = {
      ...this.shadow,
      colorFormats: this.isUnsunned ? UNSUNNED_FORMATS : [SCENE_FORMAT],
      pipeline: this.surfacePipelineFor(lavish, isCut),
      viewGroup: group,
    });
  }

  private draw(
    pass: GPURenderPassEncoder,
    drawingFor: (sector: Sector) => Drawing,
    matrix: Float32Array,
    eye: Vector,
  ): number {
    const bundles: GPURenderBundle[] = [];
    let triangles = 0;
    for (const sector of this.sectors.inDrawOrder) {
      if (!mayBeInView(matrix, subtract(this.scratch, sector.centre, eye), sector.half)) continue;
      bundles.push(sector.bundleFor(drawingFor(sector)));
      triangles += sector.triangles;
    }
    pass.executeBundles(bundles);
    return triangles;
  }
}
