// Draws a film's frames in two layers: what stands, which is kept while the camera is still, and what moves,
// which is drawn over it in the blocks that it dirties. After Murat Aktıhanoğlu, "MARS: A Tool-Based
// Modeling, Animation and Parallel Rendering System". A full frame takes the same steps with every block dirty.
import { assert } from '../../../shared/errors.ts';
import type { FrameRenderer, Still } from '../../../shared/film/frame-renderer.ts';
import type { Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import type { BuildResult } from '../../../shared/terrain/streaming/box-builder.ts';
import type { Quality } from '../../../shared/terrain/streaming/clip-boxes.ts';
import type { Scene } from '../../../shared/view/scene.ts';
import { partsWithin } from '../area.ts';
import { PICTURE_FORMAT, type Lighting } from '../gpu.ts';
import type { Allowance } from '../fragments/fragment-buffer.ts';
import type { Item } from '../fragments/source.ts';
import { Passes } from '../passes.ts';
import { RENDER_SETTINGS, VOXEL_SETTINGS } from '../quality.ts';
import { readTexture, validated } from '../read-back.ts';
import { Targets, beginSolids, createTarget } from '../targets.ts';
import { AnchoredShadows } from './anchored-shadows.ts';
import { cutAtHorizon } from './bands.ts';
import { Belongings } from './belongings.ts';
import type { Blocks } from './blocks.ts';
import { findCoveredBlocks } from './covered-blocks.ts';
import { DirtyBlocks, type Repairs } from './dirty-blocks.ts';
import { boundMovers, type MoverBounds } from './mover-bounds.ts';
import { StandingLayer } from './standing-layer.ts';
import { StandingView } from './standing-view.ts';

/** Smoothing can push a voxel object's outline out by six pixels. */
const OBJECT_MARGIN_PIXELS = 7;
const BODY_MARGIN_PIXELS = 1;
/** A frame cannot be drawn again, and must not depend on those before it. */
const FILM_ALLOWANCE: Allowance = {
  budgetBytes: RENDER_SETTINGS.high.fragmentBytes,
  wants: 'room',
};

export interface FrameOptions {
  recipe: Recipe;
  width: number;
  height: number;
  quality: Quality;
  /** False draws all of every frame, to the same bytes. */
  isCached?: boolean;
}

export class GpuFrames implements FrameRenderer {
  /** How many frames have drawn the standing layer. The rest found it kept. */
  layersDrawn = 0;
  private readonly belongings: Belongings;
  private readonly device: GPUDevice;
  private readonly passes: Passes;
  private readonly shadows: AnchoredShadows;
  private readonly lighting: Lighting;
  private readonly layer: StandingLayer;
  private readonly targets: Targets;
  private readonly output: GPUTexture;
  private readonly view = new StandingView();
  /** Known once the layer has been surveyed, which waits until a second frame shows that it is worth it. */
  private dirty: DirtyBlocks | undefined;

  constructor(
    gpu: GPUDevice,
    private readonly options: FrameOptions,
  ) {
    const { recipe, width, height, quality } = options;
    const settings = RENDER_SETTINGS[quality];
    this.belongings = new Belongings(gpu);
    const device = (this.device = this.belongings.device);
    const passes = (this.passes = new Passes(device, {
      recipe,
      outputFormat: PICTURE_FORMAT,
      voxelSettings: { ...VOXEL_SETTINGS, bytesPerFrame: Infinity, keepsWholeShells: true },
      isUnsunned: true,
    }));
    passes.terrain.sectors.regroup(settings.sectorBlocks, true);
    this.shadows = new AnchoredShadows(device, settings, passes.shadowMatrix);
    this.lighting = { group: passes.frame.bindWith(this.shadows), lavish: settings.lavish };
    this.layer = new StandingLayer(device, passes.frame.layout, this.lighting, width, height);
    this.targets = new Targets(device, width, height);
    this.output = createTarget(device, 'film frame', PICTURE_FORMAT, [width, height]);
  }

  /** The share of the last frame's blocks that were drawn again for movers and their shadows. */
  get dirtyShare(): number {
    return this.dirty?.share ?? 1;
  }

  updateTerrain(result: BuildResult): void {
    if (result.meshes.length + result.emptied.length === 0 && !result.land) return;
    this.passes.updateTerrain(result);
    this.shadows.landChanged();
    this.view.forget();
  }

  /** The scene is read before this returns, and may then be changed. */
  draw(scene: Scene): Promise<Still> {
    return validated(this.device, async () => {
      assert(!scene.isStudio, 'a film is set in the world');
      const { width, height, isCached = true } = this.options;
      const isKept = this.view.repeats(scene) && isCached;
      if (!isKept) this.dirty = undefined;
      this.submit(scene, isKept);
      const surveying = isKept && !this.dirty ? this.survey() : undefined;
      const [data] = await Promise.all([readTexture(this.device, this.output, 4), surveying]);
      return { width, height, data };
    });
  }

  destroy(): void {
    this.belongings.destroy();
  }

  private submit(scene: Scene, isKept: boolean): void {
    const { passes, shadows, lighting, targets } = this;
    const { camera } = scene;
    const encoder = this.device.createCommandEncoder({ label: 'film frame' });
    passes.projection.update(camera, targets.width / targets.height);
    passes.prepare(
      encoder,
      scene,
      { quality: this.options.quality, shadows },
      targets.height,
      true,
    );
    const casters = passes.castersIn(scene);
    shadows.refresh(scene, passes.terrain.levels, casters);
    if (!isKept) this.drawLayer(scene);

    const bounds = boundMovers(scene);
    const objects = findCoveredBlocks(
      bounds.objects,
      passes.projection,
      targets,
      OBJECT_MARGIN_PIXELS,
    );
    const lens = { projection: passes.projection, width: targets.width, height: targets.height };
    const translucent = passes.listTranslucent(scene, lens);
    const repairs = this.findRepairs(bounds, objects, translucent, scene.seconds);
    shadows.drawMovers(encoder, casters);
    const solids = beginSolids(encoder, 'film movers', targets, 'load');
    this.layer.relight(solids, repairs?.relit);
    passes.drawBodies(solids, lighting, targets);
    solids.end();
    passes.voxels?.choose('moving', camera, passes.projection, targets);
    passes.voxels?.draw(encoder, lighting, targets, objects.toAreas());
    const surroundings = passes.surroundingsOf(scene);
    for (const band of cutAtHorizon(scene, passes.projection, targets)) {
      const areas = partsWithin(repairs?.aired ?? [band.area], band.area);
      const sights = { ...band, ...passes.litSights(scene) };
      passes.atmosphere.draw(encoder, lighting, targets, surroundings, sights, areas);
    }
    this.device.queue.submit([encoder.finish()]);

    const sight = { scene, lens, lighting, targets, allowance: FILM_ALLOWANCE };
    passes.seeThrough.drawTranslucent(translucent, surroundings, sight);
    const finishing = this.device.createCommandEncoder({ label: 'film finish' });
    passes.present.draw(finishing, targets.picture, this.output, true, repairs?.smoothed);
    this.device.queue.submit([finishing.finish()]);
  }

  /** Submitted by itself, since the moving objects are cast with the same buffers. */
  private drawLayer(scene: Scene): void {
    const { camera, morphs } = scene;
    const { lighting, layer } = this;
    const { terrain, grass, voxels, projection } = this.passes;
    terrain.levels.write(morphs, camera.position);
    terrain.drape.follow(camera.position);
    voxels?.choose('standing', camera, projection, layer);
    const encoder = this.device.createCommandEncoder({ label: 'standing layer' });
    // A map that was kept would depend on where the camera had been.
    grass?.forget();
    grass?.prepare(encoder, scene, lighting, projection, this.shadows.settings.grass);
    const pass = beginSolids(encoder, 'standing land', layer, 'clear');
    grass?.draw(pass, lighting);
    terrain.drawSurface(pass, lighting, projection.matrix, camera.position);
    pass.end();
    voxels?.draw(encoder, lighting, layer);
    this.device.queue.submit([encoder.finish()]);
    this.layersDrawn++;
  }

  private findRepairs(
    bounds: MoverBounds,
    objects: Blocks,
    translucent: readonly Item[],
    seconds: number,
  ): Repairs | undefined {
    const { dirty, passes, targets, shadows } = this;
    if (!dirty) return undefined;
    const bodies = findCoveredBlocks(bounds.bodies, passes.projection, targets, BODY_MARGIN_PIXELS);
    const shaded = dirty.survey.findShadedBlocks(
      [...bounds.bodies, ...bounds.objects],
      shadows.cascades[0].sun,
      shadows.blurMetres,
    );
    // Glass is laid over the picture in every frame, so even where it stands the picture must be made afresh.
    for (const { area } of translucent) bodies.addArea(area);
    return dirty.advance(objects.with(bodies, shaded), seconds);
  }

  private async survey(): Promise<void> {
    const { layersDrawn } = this;
    const survey = await this.layer.survey();
    // The caller need not wait for one frame before asking for the next.
    if (this.layersDrawn === layersDrawn) this.dirty ??= new DirtyBlocks(survey);
  }
}
