// Draws a scene into a texture. It touches no DOM, so it also runs in Node, for stills and tests.
import { voxelMetres } from '../../shared/terrain/lattice.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import type { BuildResult } from '../../shared/terrain/streaming/box-builder.ts';
import type { Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import { replacesBodies } from '../../shared/view/inspection.ts';
import type { Scene } from '../../shared/view/scene.ts';
import { ALL_SIGHTS } from './atmosphere/atmosphere-pass.ts';
import type { Lighting } from './gpu.ts';
import { Passes } from './passes.ts';
import type { Projection, Tile } from './projection.ts';
import { RENDER_SETTINGS, VOXEL_SETTINGS, studioSettings, type VoxelSettings } from './quality.ts';
import { allowanceFor, type SeeThrough, type Sight } from './see-through.ts';
import { ShadowCascades } from './shadow-cascades.ts';
import { Targets, beginSolids } from './targets.ts';
import type { LandCutter } from './terrain/land-cutter.ts';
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

  get seeThrough(): SeeThrough {
    return this.passes.seeThrough;
  }

  get terrainBytes(): number {
    return this.passes.terrain.sectors.pool.bytes;
  }

  /** Call each frame until it returns true, before `updateTerrain`, to spread a large update's cost. */
  stageTerrain(result: BuildResult): boolean {
    return this.passes.terrain.sectors.stage(result);
  }

  updateTerrain(result: BuildResult): void {
    this.passes.updateTerrain(result);
    const coarsest = [...result.meshes, ...result.emptied].reduce(
      (level, block) => Math.max(level, block.level),
      -Infinity,
    );
    if (coarsest > -Infinity) this.lighting?.shadows.landChanged(voxelMetres(coarsest));
  }

  draw(scene: Scene, output: GPUTexture, quality: Quality, finish: Finish): void {
    const { passes, projection, seeThrough } = this;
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

    const lens = { projection, width: targets.width, height: targets.height };
    const allowance = allowanceFor(lighting.shadows.settings, isStill);
    const sight = { scene, lens, lighting, targets, allowance };
    const surroundings = passes.surroundingsOf(scene);
    const cutter = seeThrough.cutLand(sight);

    this.submit('solids', (encoder) => {
      passes.prepare(encoder, scene, lighting, targets.height, isStill);
      passes.terrain.levels.write(scene.morphs, eye);
      passes.terrain.drape.follow(eye);
      passes.voxels?.choose('all', camera, projection, targets);
      lighting.shadows.draw(encoder, scene, passes.castersIn(scene), isStill);
      passes.grass?.prepare(encoder, scene, lighting, projection, lighting.shadows.settings.grass);
      this.drawSolids(encoder, sight, cutter);
    });
    seeThrough.drawCaps(cutter, sight);
    this.submit('objects and air', (encoder) => {
      passes.voxels?.draw(encoder, lighting, targets);
      // A real GPU would lose more by compiling a pipeline at dusk than it gains by day.
      const sights = lighting.lavish ? ALL_SIGHTS : { ...ALL_SIGHTS, ...passes.litSights(scene) };
      passes.atmosphere.draw(encoder, lighting, targets, surroundings, sights);
    });
    seeThrough.drawTranslucent(passes.listTranslucent(scene, lens), surroundings, sight);
    seeThrough.drawInspection(sight);
    this.submit('present', (encoder) =>
      passes.present.draw(encoder, targets.picture, output, lighting.lavish || isStill),
    );
  }

  private drawSolids(encoder: GPUCommandEncoder, sight: Sight, cutter?: LandCutter): void {
    const { passes, projection } = this;
    const { scene, lighting, targets } = sight;
    const pass = beginSolids(encoder, 'solids', targets, 'clear');
    this.triangles = replacesBodies(scene.inspection)
      ? 0
      : passes.drawBodies(pass, lighting, targets);
    if (!scene.isStudio) {
      const eye = scene.camera.position;
      this.triangles += passes.grass?.draw(pass, lighting) ?? 0;
      this.triangles += passes.terrain.drawSurface(
        pass,
        lighting,
        projection.matrix,
        eye,
        cutter?.sectors,
      );
    }
    cutter?.drawLump(pass, lighting);
    pass.end();
  }

  private submit(label: string, encode: (encoder: GPUCommandEncoder) => void): void {
    const encoder = this.device.createCommandEncoder({ label });
    encode(encoder);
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
