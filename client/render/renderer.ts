// Draws a scene into a texture. It touches no DOM, so it also runs in Node, for stills and tests.
import { voxelMetres } from '../../shared/terrain/lattice.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import type { BuildResult } from '../../shared/terrain/streaming/box-builder.ts';
import {
  BOX_SETTINGS,
  viewDistanceMetres,
  type Quality,
} from '../../shared/terrain/streaming/clip-boxes.ts';
import type { Scene } from '../../shared/view/scene.ts';
import { AtmospherePass } from './atmosphere/atmosphere-pass.ts';
import { CharacterPass } from './characters/character-pass.ts';
import { CreaturePass } from './creatures/creature-pass.ts';
import { FrameUniforms } from './frame-uniforms.ts';
import {
  createBindGroup,
  createBindGroupLayout,
  createUniformBuffer,
  type Lighting,
  type SharedBindings,
} from './gpu.ts';
import { BallPass } from './physics/ball-pass.ts';
import { PresentPass } from './present-pass.ts';
import { Projection } from './projection.ts';
import {
  RENDER_SETTINGS,
  VOXEL_SETTINGS,
  studioSettings,
  type RenderSettings,
  type VoxelSettings,
} from './quality.ts';
import { ShadowCascades, type Casters } from './shadow-cascades.ts';
import { Targets } from './targets.ts';
import { TerrainPass } from './terrain/terrain-pass.ts';
import { VoxelPass } from './voxels/voxel-pass.ts';

/** The resources that depend on the quality level. */
interface QualityResources extends Lighting {
  quality: Quality;
  isStudio: boolean;
  settings: RenderSettings;
  shadows: ShadowCascades;
}

export interface Finish {
  /** The share of the output's width and height at which the scene is drawn. */
  resolution: number;
  /** A frame that will be looked at for long has its edges smoothed and its shadows fresh, whatever they cost. */
  isStill: boolean;
}

export class Renderer {
  readonly projection = new Projection();
  /** In the last frame, not counting shadows. */
  triangles = 0;
  /** Made when a scene first has an object. */
  voxels: VoxelPass | undefined;
  private readonly shared: SharedBindings;
  private readonly frame: FrameUniforms;
  private readonly shadowMatrix: GPUBuffer;
  private readonly terrain: TerrainPass;
  private readonly characters: CharacterPass;
  private readonly balls: BallPass;
  private readonly atmosphere: AtmospherePass;
  private readonly present: PresentPass;
  /** Made when a scene first has one. */
  private creatures: CreaturePass | undefined;
  private lighting: QualityResources | undefined;
  private targets: Targets | undefined;

  constructor(
    private readonly device: GPUDevice,
    outputFormat: GPUTextureFormat,
    private readonly recipe: Recipe,
    private readonly voxelSettings: VoxelSettings = VOXEL_SETTINGS,
  ) {
    this.frame = new FrameUniforms(device);
    this.shadowMatrix = createUniformBuffer(device, 'shadow view', 64);
    const shadowLayout = createBindGroupLayout(device, 'shadow view', [{ buffer: {} }]);
    const shadowGroup = createBindGroup(device, 'shadow view', shadowLayout, [
      { buffer: this.shadowMatrix },
    ]);
    const shared = (this.shared = { frameLayout: this.frame.layout, shadowLayout, shadowGroup });
    this.terrain = new TerrainPass(device, recipe, shared);
    this.characters = new CharacterPass(device, shared);
    this.balls = new BallPass(device, shared);
    this.atmosphere = new AtmospherePass(device, this.frame.layout);
    this.present = new PresentPass(device, outputFormat);
  }

  get terrainBytes(): number {
    return this.terrain.sectors.pool.bytes;
  }

  /** Call each frame until it returns true, before `updateTerrain`, to spread a large update's cost. */
  stageTerrain(result: BuildResult): boolean {
    return this.terrain.sectors.stage(result);
  }

  updateTerrain(result: BuildResult): void {
    this.terrain.sectors.update(result);
    const coarsest = [...result.meshes, ...result.emptied].reduce(
      (level, block) => Math.max(level, block.level),
      -Infinity,
    );
    if (coarsest > -Infinity) this.lighting?.shadows.landChanged(voxelMetres(coarsest));
  }

  draw(scene: Scene, output: GPUTexture, quality: Quality, { resolution, isStill }: Finish): void {
    const { isStudio, figures, balls } = scene;
    const lighting = this.lightingFor(quality, isStudio);
    const targets = this.targetsOfSize(
      Math.ceil(output.width * resolution),
      Math.ceil(output.height * resolution),
    );
    const eye = scene.camera.position;
    this.projection.update(scene.camera, output.width / output.height);
    this.frame.write(scene, this.projection, {
      seaLevel: this.recipe.seaLevel,
      viewDistance: viewDistanceMetres(BOX_SETTINGS[quality]),
      heightPixels: targets.height,
    });
    this.terrain.levels.write(scene.morphs, eye);
    this.balls.write(balls, eye);
    if (scene.creatures.length > 0) this.creatures ??= new CreaturePass(this.device, this.shared);
    this.creatures?.write(scene.creatures, eye);
    if (scene.objects.length + scene.standingObjects.length > 0)
      this.voxels ??= new VoxelPass(this.device, this.shared, this.voxelSettings);
    this.voxels?.write(scene, this.projection, targets, lighting.shadows);

    const encoder = this.device.createCommandEncoder({ label: 'frame' });
    const { pixelsPerTriangle } = isStill && !isStudio ? RENDER_SETTINGS.high : lighting.settings;
    this.characters.skin(encoder, figures, {
      eye,
      matrix: this.projection.matrix,
      pixelAngle: (2 * this.projection.halfHeight) / targets.height,
      pixelsPerTriangle,
      shadowMetres: lighting.settings.cascadeRadii[0],
    });
    lighting.shadows.draw(encoder, eye, this.castersIn(scene), isStill);
    const solids = encoder.beginRenderPass({
      label: 'solids',
      colorAttachments: [{ view: targets.colour, loadOp: 'clear', storeOp: 'store' }],
      depthStencilAttachment: {
        view: targets.depth,
        depthClearValue: 0,
        depthLoadOp: 'clear',
        depthStoreOp: 'store',
      },
    });
    this.triangles =
      this.characters.drawSurface(solids, lighting, targets) +
      this.balls.drawSurface(solids, lighting) +
      (this.creatures?.drawSurface(solids, lighting) ?? 0);
    if (!isStudio)
      this.triangles += this.terrain.drawSurface(solids, lighting, this.projection.matrix, eye);
    solids.end();
    this.voxels?.draw(encoder, lighting, targets);
    const outdoors = eye.y < this.recipe.seaLevel ? 'water' : 'air';
    this.atmosphere.draw(encoder, lighting, targets, isStudio ? 'studio' : outdoors);
    this.present.draw(encoder, targets.picture, output, lighting.lavish || isStill);
    this.device.queue.submit([encoder.finish()]);
  }

  private castersIn({ camera, figures, balls, creatures, isStudio }: Scene): Casters {
    const objects = this.voxels?.shadows;
    return {
      layers: objects?.layers ?? [],
      hasMovers:
        figures.length + balls.length + creatures.length > 0 || (objects?.hasMovers ?? false),
      drawLand: (pass, toMap): void => {
        if (!isStudio) this.terrain.drawShadow(pass, toMap, camera.position);
      },
      drawMovers: (pass): void => {
        this.characters.drawShadow(pass);
        this.balls.drawShadow(pass);
        this.creatures?.drawShadow(pass);
        objects?.drawMovers(pass, this.shadowMatrix);
      },
    };
  }

  private lightingFor(quality: Quality, isStudio: boolean): QualityResources {
    if (this.lighting?.quality === quality && this.lighting.isStudio === isStudio)
      return this.lighting;
    this.lighting?.shadows.destroy();
    const settings = isStudio ? studioSettings(RENDER_SETTINGS[quality]) : RENDER_SETTINGS[quality];
    const shadows = new ShadowCascades(this.device, settings, this.shadowMatrix);
    this.terrain.sectors.regroup(settings.sectorBlocks);
    const group = this.frame.bindWith(shadows);
    return (this.lighting = {
      quality,
      isStudio,
      settings,
      lavish: settings.lavish,
      shadows,
      group,
    });
  }

  private targetsOfSize(width: number, height: number): Targets {
    if (this.targets?.width === width && this.targets.height === height) return this.targets;
    this.targets?.destroy();
    return (this.targets = new Targets(this.device, width, height));
  }
}
