// Draws a scene into a texture. It touches no DOM, so it also runs in Node, for stills and tests.
import { voxelMetres } from '../../shared/terrain/lattice.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import type { BuildResult } from '../../shared/terrain/streaming/box-builder.ts';
import type { Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import type { Scene } from '../../shared/view/scene.ts';
import type { Lighting } from './gpu.ts';
import { Passes } from './passes.ts';
import type { Projection, Tile } from './projection.ts';
import { RENDER_SETTINGS, VOXEL_SETTINGS, studioSettings, type VoxelSettings } from './quality.ts';
import { ShadowCascades } from './shadow-cascades.ts';
import { Targets, beginSolids } from './targets.ts';
import type { VoxelPass } from './voxels/voxel-pass.ts';

/** The resources that depend on the quality level. */
interface QualityResources extends Lighting {
  quality: Quality;
  isStudio: boolean;
  shadows: ShadowCascades;
}

export interface Finish {
  /** The share of the output's width and height at which the scene is drawn. */
  resolution: number;
  /** A frame that will be looked at for long has its edges smoothed and its shadows fresh, whatever they cost. */
  isStill: boolean;
  /** The output is only this part of the picture. */
  tile?: Tile;
}

export class Renderer {
  /** In the last frame, not counting shadows. */
  triangles = 0;
  private readonly passes: Passes;
  private lighting: QualityResources | undefined;
  private targets: Targets | undefined;

  constructor(
    private readonly device: GPUDevice,
    outputFormat: GPUTextureFormat,
    recipe: Recipe,
    voxelSettings: VoxelSettings = VOXEL_SETTINGS,
  ) {
    this.passes = new Passes(device, { recipe, outputFormat, voxelSettings, isUnsunned: false });
  }

  get projection(): Projection {
    return this.passes.projection;
  }

  /** Made when a scene first has an object. */
  get voxels(): VoxelPass | undefined {
    return this.passes.voxels;
  }

  get terrainBytes(): number {
    return this.passes.terrain.sectors.pool.bytes;
  }

  /** Call each frame until it returns true, before `updateTerrain`, to spread a large update's cost. */
  stageTerrain(result: BuildResult): boolean {
    return this.passes.terrain.sectors.stage(result);
  }

  updateTerrain(result: BuildResult): void {
    this.passes.terrain.sectors.update(result);
    const coarsest = [...result.meshes, ...result.emptied].reduce(
      (level, block) => Math.max(level, block.level),
      -Infinity,
    );
    if (coarsest > -Infinity) this.lighting?.shadows.landChanged(voxelMetres(coarsest));
  }

  draw(scene: Scene, output: GPUTexture, quality: Quality, finish: Finish): void {
    const { passes, projection } = this;
    const { resolution, isStill, tile } = finish;
    const { camera, isStudio } = scene;
    const eye = camera.position;
    const lighting = this.lightingFor(quality, isStudio);
    const targets = this.targetsOfSize(
      Math.ceil(output.width * resolution),
      Math.ceil(output.height * resolution),
    );
    projection.update(
      camera,
      tile ? tile.pictureWidth / tile.pictureHeight : output.width / output.height,
    );
    if (tile) projection.cutOut(tile);

    const encoder = this.device.createCommandEncoder({ label: 'frame' });
    passes.prepare(encoder, scene, lighting, targets.height, isStill);
    passes.terrain.levels.write(scene.morphs, eye);
    passes.voxels?.choose('all', camera, projection, targets);
    lighting.shadows.draw(encoder, eye, passes.castersIn(scene), isStill);
    const solids = beginSolids(encoder, 'solids', targets, 'clear');
    this.triangles = passes.drawBodies(solids, lighting, targets);
    if (!isStudio)
      this.triangles += passes.terrain.drawSurface(solids, lighting, projection.matrix, eye);
    solids.end();
    passes.voxels?.draw(encoder, lighting, targets);
    passes.atmosphere.draw(encoder, lighting, targets, passes.surroundingsOf(scene));
    passes.present.draw(encoder, targets.picture, output, lighting.lavish || isStill);
    this.device.queue.submit([encoder.finish()]);
  }

  private lightingFor(quality: Quality, isStudio: boolean): QualityResources {
    if (this.lighting?.quality === quality && this.lighting.isStudio === isStudio)
      return this.lighting;
    this.lighting?.shadows.destroy();
    const settings = isStudio ? studioSettings(RENDER_SETTINGS[quality]) : RENDER_SETTINGS[quality];
    const shadows = new ShadowCascades(this.device, settings, this.passes.shadowMatrix);
    this.passes.terrain.sectors.regroup(settings.sectorBlocks);
    const group = this.passes.frame.bindWith(shadows);
    return (this.lighting = { quality, isStudio, lavish: settings.lavish, shadows, group });
  }

  private targetsOfSize(width: number, height: number): Targets {
    if (this.targets?.width === width && this.targets.height === height) return this.targets;
    this.targets?.destroy();
    return (this.targets = new Targets(this.device, width, height));
  }
}
