// The HUD, drawn by PixiJS over the finished scene, on the same device and canvas.
import { Container, Graphics, Ticker, WebGPURenderer } from 'pixi.js';
import type { Vector } from '../../shared/maths/vector.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import type { Controls } from '../../shared/view/controls.ts';
import type { Statistics } from '../page-api.ts';
import type { Projection } from '../render/projection.ts';
import { Compass } from './compass.ts';
import type { HudLayout } from './layout.ts';
import { NameTags, type ShownPlayer } from './name-tags.ts';
import { StatisticsPanel } from './statistics-panel.ts';
import { INK, PAPER, smooth, smoothAgain } from './theme.ts';
import { ToolBar } from './tool-bar.ts';
import { Markers, type Marker } from './markers.ts';

export interface HudFrame {
  nowMs: number;
  projection: Projection;
  position: Vector;
  /** Nearest first. */
  players: readonly ShownPlayer[];
  /** Creatures that have names. */
  pets: readonly ShownPlayer[];
  markers: readonly Marker[];
  mayEdit: boolean;
  /** False while the editor has the view, and only names and statistics are shown. */
  isPlaying: boolean;
  /** Given only while the statistics are wanted. */
  statistics: (() => Statistics) | undefined;
}

export class Hud {
  readonly toolBar: ToolBar;
  private readonly compass = new Compass();
  private readonly nameTags = new NameTags();
  private readonly markers = new Markers();
  private readonly statistics = new StatisticsPanel();
  private readonly crosshair = smooth(
    new Graphics().circle(0, 0, 3.5).fill({ color: INK, alpha: 0.45 }).circle(0, 0, 2).fill(PAPER),
  );
  private readonly stage = new Container();
  private scale = 1;
  /** What it was last laid out for. */
  private laidOut = '';

  private constructor(
    private readonly renderer: WebGPURenderer,
    private readonly controls: Controls,
    recipe: Recipe,
  ) {
    this.toolBar = new ToolBar(controls, recipe.materials);
    this.compass.view.addChild(this.markers.onCompass);
    this.stage.addChild(
      this.markers.view,
      this.nameTags.view,
      this.crosshair,
      this.compass.view,
      this.toolBar.view,
      this.statistics.view,
    );
  }

  static async create(
    gpu: { adapter: GPUAdapter; device: GPUDevice },
    canvas: HTMLCanvasElement,
    controls: Controls,
    recipe: Recipe,
  ): Promise<Hud> {
    // PixiJS would run a frame loop of its own for housekeeping. Ours drives it instead.
    Ticker.system.autoStart = false;
    const renderer = new WebGPURenderer();
    // Skipping the browser extensions leaves input and accessibility to us and to the DOM.
    await renderer.init({
      gpu,
      canvas,
      clearBeforeRender: false,
      skipExtensionImports: true,
      hello: false,
    });
    return new Hud(renderer, controls, recipe);
  }

  /** Sizes the canvas too. The size is in CSS pixels. */
  resize(width: number, height: number, pixelRatio: number, layout: HudLayout): void {
    const laidOut = JSON.stringify([width, height, pixelRatio, layout]);
    if (laidOut === this.laidOut) return;
    this.laidOut = laidOut;
    const { scale, compass, tools } = layout;
    this.scale = scale;
    // PixiJS then works in the HUD's units, and draws text for the device's pixels.
    this.renderer.resize(width / scale, height / scale, pixelRatio * scale);
    this.crosshair.position.set(width / scale / 2, height / scale / 2);
    if (compass.width > 0) this.compass.layOut(compass);
    if (tools.width > 0) this.toolBar.layOut(tools);
    smoothAgain(this.stage);
  }

  /** Returns whether there was anything to click at that place, which is in CSS pixels. */
  click(x: number, y: number): boolean {
    return this.toolBar.click(x / this.scale, y / this.scale);
  }

  /** The canvas's texture for this frame. PixiJS configures the canvas, so the scene asks here. */
  currentTexture(): GPUTexture {
    const targets = this.renderer.renderTarget;
    const [context] = targets.getGpuRenderTarget(
      targets.getRenderTarget(this.renderer.view.renderTarget),
    ).contexts;
    return context.getCurrentTexture();
  }

  draw({
    nowMs,
    projection,
    position,
    players,
    pets,
    markers,
    mayEdit,
    isPlaying,
    statistics,
  }: HudFrame): void {
    for (const part of [this.crosshair, this.compass.view, this.toolBar.view])
      part.visible = isPlaying;
    const { width, height } = this.renderer.screen;
    this.nameTags.update([...players, ...pets], projection, width, height);
    this.compass.update(this.controls.yaw, players);
    this.markers.update(isPlaying ? markers : [], { nowMs, projection, width, height }, (heading) =>
      this.compass.placeOf(this.controls.yaw, heading),
    );
    this.toolBar.update(mayEdit);
    this.statistics.update(nowMs, position, statistics);
    Ticker.system.update(nowMs);
    this.renderer.render({ container: this.stage, clear: false });
  }

  destroy(): void {
    this.stage.destroy({ children: true });
    this.renderer.destroy();
  }
}
