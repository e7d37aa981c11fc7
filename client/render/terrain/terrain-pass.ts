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
import { DrapeTexture } from './drape-texture.ts';
import { LevelUniforms } from './level-uniforms.ts';
import { bindLand, countRuleGroups, type LandBinding } from './materials.ts';
import type { Drawing, Sector } from './sector.ts';
import { Sectors } from './sectors.ts';
import { VERTEX_LAYOUT } from './vertex-layout.ts';

export class TerrainPass {
  readonly levels: LevelUniforms;
  readonly drape: DrapeTexture;
  readonly sectors: Sectors;
  /** Group 1 of the land's shaders, and the constants that they all take. */
  readonly layout: GPUBindGroupLayout;
  readonly group: GPUBindGroup;
  constants: { readonly RULE_GROUPS: number; readonly IS_DRAPED: number };
  private readonly binding: LandBinding;
  private readonly shadow: Drawing;
  private readonly surfacePipelineFor: (
    lavish: number,
    isCut: number,
    ruleGroups: number,
    isDraped: number,
  ) => GPURenderPipeline;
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
    this.drape = new DrapeTexture(device);
    this.binding = bindLand(device, 'terrain', this, recipe);
    const { layout, group: terrainGroup } = this.binding;
    this.layout = layout;
    this.group = terrainGroup;
    this.constants = this.dressAs(recipe);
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
    this.surfacePipelineFor = createVariants(
      (lavish: number, isCut: number, ruleGroups: number, isDraped: number) => {
        const constants = {
          RULE_GROUPS: ruleGroups,
          IS_DRAPED: isDraped,
          LAVISH: lavish,
          IS_CUT: isCut,
        };
        return createSolidPipeline(device, {
          label: 'terrain',
          code: surfaceCode,
          layouts: [shared.frameLayout, layout],
          buffers,
          constants,
          isUnsunned,
        });
      },
    );
  }

  /** Takes on another recipe's materials and rules. `constants` is replaced only if they change. */
  useRecipe(recipe: Recipe): void {
    this.binding.write(recipe);
    const constants = this.dressAs(recipe);
    if (JSON.stringify(constants) === JSON.stringify(this.constants)) return;
    this.constants = constants;
    this.surfaces.length = 0;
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

  private dressAs(recipe: Recipe): TerrainPass['constants'] {
    return {
      RULE_GROUPS: countRuleGroups(recipe),
      IS_DRAPED: Number(this.drape.useRecipe(recipe)),
    };
  }

  private surfaceFor({ group, lavish }: Lighting, isCut: boolean): Drawing {
    const known = this.surfaces[Number(isCut)];
    // Bundles hold their pipeline and bind groups, so new lighting needs a new drawing.
    if (known?.viewGroup === group) return known;
    return (this.surfaces[Number(isCut)] = {
      ...this.shadow,
      colorFormats: this.isUnsunned ? UNSUNNED_FORMATS : [SCENE_FORMAT],
      pipeline: this.surfacePipelineFor(
        Number(lavish),
        Number(isCut),
        this.constants.RULE_GROUPS,
        this.constants.IS_DRAPED,
      ),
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
