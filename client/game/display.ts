// Everything that lives on one GPU device: the canvas, the renderer, the HUD and the streamed land and forest.
// When the device is lost, the game makes a new display and carries on.
import { lerp } from '../../shared/maths/scalar.ts';
import type { Terrain } from '../../shared/terrain/terrain.ts';
import { TerrainStream } from '../../shared/terrain/streaming/terrain-stream.ts';
import type { Controls } from '../../shared/view/controls.ts';
import { Menagerie } from '../../shared/view/creatures/menagerie.ts';
import { Forest } from '../../shared/view/forest/forest.ts';
import { offerPatch } from '../../shared/view/forest/patches.ts';
import type { Scene } from '../../shared/view/scene.ts';
import { Hud, type HudFrame } from '../hud/hud.ts';
import { measureLayout, type HudLayout, type HudPlaces } from '../hud/layout.ts';
import { RENDER_SETTINGS } from '../render/quality.ts';
import { Renderer } from '../render/renderer.ts';
import { WorkerSiteFinder } from '../workers/site-finder.ts';
import { createSkinService } from '../workers/skin-service.ts';
import { TerrainWorkers } from '../workers/terrain-workers.ts';
import { isSoftwareGpu, type Gpu } from './gpu-access.ts';
import type { Rung } from './quality-governor.ts';
import type { Props } from '../../shared/voxels/props/props.ts';
import { haveSameSites } from '../../shared/terrain/recipe/compare.ts';

/** The HUD has all of the device's pixels, but the scene would gain nothing from more than this. */
const MAX_SCENE_PIXEL_RATIO = 2;

export interface DisplayOptions {
  gpu: Gpu;
  surface: HTMLElement;
  hudPlaces?: HudPlaces;
  terrain: Terrain;
  props: Props;
  controls: Controls;
  onFailure: (error: unknown) => void;
}

export class Display {
  readonly isSoftware: boolean;
  readonly renderer: Renderer;
  readonly stream: TerrainStream;
  readonly forest: Forest;
  readonly menagerie: Menagerie;
  /** From submitting a frame to hearing that it is done, smoothed. */
  gpuMs = 0;
  resolution = 1;
  /** Resolves when the GPU is done with the last frame. */
  finished = Promise.resolve();
  private readonly workers: TerrainWorkers;
  private readonly siteFinder: WorkerSiteFinder;
  private readonly skinService: ReturnType<typeof createSkinService>;
  private framesInFlight = 0;

  private constructor(
    private readonly options: DisplayOptions,
    private readonly canvas: HTMLCanvasElement,
    readonly hud: Hud,
  ) {
    const { gpu, props, terrain, surface, onFailure } = options;
    this.isSoftware = isSoftwareGpu(gpu);
    this.workers = new TerrainWorkers(terrain.land, onFailure);
    this.stream = new TerrainStream(terrain, this.workers);
    this.siteFinder = new WorkerSiteFinder(terrain.land, onFailure);
    const first = terrain.land;
    this.forest = new Forest(first.recipe, async (patches, land = first) => {
      const found = await this.siteFinder.find(patches, land);
      // A preview's sites are not the world's.
      if (haveSameSites(land.recipe, terrain.land.recipe))
        patches.forEach((patch, i) => offerPatch(props.sites, patch, found[i]));
      return found;
    });
    this.skinService = createSkinService(onFailure);
    this.menagerie = new Menagerie(this.skinService, onFailure, !this.isSoftware);
    this.renderer = new Renderer(gpu.device, hud.currentTexture().format, terrain.land.recipe);
    surface.replaceChildren(canvas);
  }

  static async create(options: DisplayOptions): Promise<Display> {
    const canvas = document.createElement('canvas');
    return new Display(
      options,
      canvas,
      await Hud.create(options.gpu, canvas, options.controls, options.terrain.land.recipe),
    );
  }

  /** The picture's width and height in CSS pixels, how many of the canvas's pixels make one of them, and the HUD's layout. */
  get size(): [number, number, number, HudLayout] {
    return [
      Math.max(1, this.options.surface.clientWidth),
      Math.max(1, this.options.surface.clientHeight),
      devicePixelRatio,
      measureLayout(this.options.hudPlaces),
    ];
  }

  /** Frames queued behind a slow GPU would only add to the delay between a key and the picture. */
  get isBusy(): boolean {
    return this.framesInFlight >= (this.isSoftware ? 1 : 3);
  }

  draw(
    scene: Scene,
    { quality, resolution }: Rung,
    hudFrame: Omit<HudFrame, 'projection'>,
    isStill: boolean,
  ): void {
    const { canvas, hud, renderer } = this;
    const { device } = this.options.gpu;
    hud.resize(...this.size);
    hud.toolBar.useMaterials(this.options.terrain.land.recipe.materials);
    const output = hud.currentTexture();
    this.resolution =
      resolution *
      Math.min(
        1,
        MAX_SCENE_PIXEL_RATIO / devicePixelRatio,
        Math.sqrt(RENDER_SETTINGS[quality].maxPixels / (canvas.width * canvas.height)),
      );
    renderer.draw(scene, output, quality, { resolution: this.resolution, isStill });
    hud.draw({ ...hudFrame, projection: renderer.projection });

    const submittedMs = performance.now();
    this.framesInFlight++;
    const finish = (): void => {
      this.framesInFlight--;
      this.gpuMs = lerp(this.gpuMs, performance.now() - submittedMs, 0.5);
    };
    // A lost device rejects, and is dealt with where the loss is reported.
    this.finished = device.queue.onSubmittedWorkDone().then(finish, finish);
  }

  destroy(): void {
    this.stream.stop();
    this.workers.terminate();
    this.siteFinder.terminate();
    this.skinService.terminate();
    this.hud.destroy();
    this.options.gpu.device.destroy();
  }
}
