// The grassy ground around the eye, seen from above: its colour, its height and how tall its grass is. It is
// drawn from the land's own meshes and materials, so it follows every dig and every dab of paint.
import code from '../../../shaders/grass/map.wesl';
import { AXES, createVector, distance, type Vector } from '../../../shared/maths/vector.ts';
import { MAX_GRASS_METRES, type Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import { DEPTH_FORMAT, SCENE_FORMAT, describePipeline } from '../gpu.ts';
import type { GrassSettings } from '../quality.ts';
import { createTarget } from '../targets.ts';
import { bindLand, type LandBinding } from '../terrain/materials.ts';
import type { Drawing, Sector } from '../terrain/sector.ts';
import type { TerrainPass } from '../terrain/terrain-pass.ts';
import { VERTEX_LAYOUT } from '../terrain/vertex-layout.ts';
import { reachOf } from './plots.ts';

const FORMATS = [SCENE_FORMAT, SCENE_FORMAT];
/** The map is this share wider than the grass, and is drawn again when the eye has used that up. */
const SLACK = 0.15;

/** The land's shader blends roughness between materials, rules and paint, just as a height must be. */
function withGrassAsRoughness(recipe: Recipe): Recipe {
  const materials = recipe.materials.map((material) => ({
    ...material,
    roughness: (material.grassMetres ?? 0) / MAX_GRASS_METRES,
  }));
  const biomes = recipe.biomes.map((biome) => ({
    ...biome,
    roughness: Object.fromEntries(
      Object.entries(biome.grassMetres ?? {}).map(([name, own]) => [name, own / MAX_GRASS_METRES]),
    ),
  }));
  return { ...recipe, materials, biomes };
}

export class GroundMap {
  readonly centre = createVector();
  radius = 0;
  /** As `Turf` in the shader has them, and then the depth. They are replaced when the quality changes. */
  views: GPUTextureView[] = [];
  /** Whether any land is within it. */
  hasLand = false;
  isStale = true;
  private textures: GPUTexture[] = [];
  private drawing: Drawing | undefined;
  private readonly pipeline: GPURenderPipeline;
  private readonly land: LandBinding;

  constructor(
    private readonly device: GPUDevice,
    recipe: Recipe,
    frameLayout: GPUBindGroupLayout,
    private readonly terrain: TerrainPass,
    uniforms: GPUBuffer,
  ) {
    const label = 'grass map';
    const land = bindLand(device, label, terrain, withGrassAsRoughness(recipe), uniforms);
    const layouts = [frameLayout, land.layout];
    const base = describePipeline(device, { label, code, layouts, buffers: [VERTEX_LAYOUT] });
    this.land = land;
    this.pipeline = device.createRenderPipeline({
      ...base,
      fragment: {
        module: base.vertex.module,
        constants: { ...terrain.constants, LAVISH: 0 },
        targets: FORMATS.map((format) => ({ format })),
      },
      primitive: { cullMode: 'back' },
      depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'less' },
    });
  }

  useRecipe(recipe: Recipe): void {
    this.land.write(withGrassAsRoughness(recipe));
  }

  /** Draws it again if it needs that. The shader's uniforms must then be given its new centre. */
  update(
    encoder: GPUCommandEncoder,
    viewGroup: GPUBindGroup,
    eye: Vector,
    settings: GrassSettings,
  ): void {
    const reach = reachOf(settings);
    if (this.drawing?.viewGroup !== viewGroup) this.drawing = this.remake(viewGroup, settings);
    if (!this.isStale && distance(eye, this.centre) < reach * SLACK) return;
    this.isStale = false;
    this.radius = reach * (1 + SLACK);
    // It moves by whole texels, so that each tuft reads the same piece of ground as before.
    const texel = (2 * this.radius) / settings.mapSize;
    for (const axis of AXES) this.centre[axis] = Math.round(eye[axis] / texel) * texel;

    const { drawing } = this;
    const near = this.terrain.sectors.inDrawOrder.filter((sector) => this.overlaps(sector));
    this.hasLand = near.length > 0;
    if (!this.hasLand) return;
    const [looks, lies, depth] = this.views;
    const pass = encoder.beginRenderPass({
      label: 'grass map',
      colorAttachments: [looks, lies].map((view) => ({ view, loadOp: 'clear', storeOp: 'store' })),
      depthStencilAttachment: {
        view: depth,
        depthClearValue: 1,
        depthLoadOp: 'clear',
        depthStoreOp: 'discard',
      },
    });
    pass.executeBundles(near.map((sector) => sector.bundleFor(drawing)));
    pass.end();
  }

  private overlaps({ centre, half }: Sector): boolean {
    const { radius, centre: own } = this;
    return (
      Math.abs(centre.x - own.x) < half.x + radius &&
      Math.abs(centre.y - own.y) < half.y + radius &&
      Math.abs(centre.z - own.z) < half.z + radius
    );
  }

  /** Each quality level has a `viewGroup` of its own. */
  private remake(viewGroup: GPUBindGroup, { mapSize }: GrassSettings): Drawing {
    for (const texture of this.textures) texture.destroy();
    this.textures = [...FORMATS, DEPTH_FORMAT].map((format) =>
      createTarget(this.device, 'grass map', format, [mapSize, mapSize]),
    );
    this.views = this.textures.map((texture) => texture.createView());
    this.isStale = true;
    return {
      colorFormats: FORMATS,
      pipeline: this.pipeline,
      viewGroup,
      terrainGroup: this.land.group,
    };
  }
}
