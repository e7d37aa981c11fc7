// Draws any of one film's frames, as PNG files. It is quickest when they are asked for in order.
import { encode } from 'fast-png';
import { GpuFrames } from '../../client/render/film/gpu-frames.ts';
import { createLocalCrew } from '../../server/film/local-crew.ts';
import type { FrameRenderer } from '../../shared/film/frame-renderer.ts';
import type { FilmPlan } from '../../shared/film/plan.ts';
import { ScanlineRenderer } from '../../shared/film/scanline/scanline-renderer.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { FilmSet } from '../../systems/film/film-set.ts';
import { openGpu } from '../gpu.ts';
import type { PictureOptions } from '../picture-options.ts';

/** Higher levels take longer than drawing the frame, for a few per cent. */
const PNG_LEVEL = 2;

export interface FilmOrder {
  replay: Uint8Array;
  plan: FilmPlan;
  renderer: PictureOptions['renderer'];
}

let device: Promise<GPUDevice> | undefined;

export class FrameDrawer {
  private readonly replay: Replay;
  private studio: { set: FilmSet; renderer: FrameRenderer } | undefined;

  constructor(
    private readonly order: FilmOrder,
    private readonly warn: (message: string) => void,
  ) {
    this.replay = new Replay(order.replay);
  }

  async draw(frame: number): Promise<Uint8Array> {
    if (!this.studio || frame < this.studio.set.nextFrame) {
      this.close();
      const renderer = await this.createRenderer();
      const crew = createLocalCrew(this.replay, this.warn);
      const set = new FilmSet(this.replay, this.order.plan, crew, (land) =>
        renderer.updateTerrain(land),
      );
      this.studio = { set, renderer };
    }
    const { set, renderer } = this.studio;
    return encode(await renderer.draw(await set.sceneOf(frame)), { zlib: { level: PNG_LEVEL } });
  }

  close(): void {
    if (this.studio?.renderer instanceof GpuFrames) this.studio.renderer.destroy();
    this.studio = undefined;
  }

  private async createRenderer(): Promise<FrameRenderer> {
    const { width, height, quality } = this.order.plan;
    const settings = { recipe: this.replay.land.recipe, width, height, quality };
    return this.order.renderer === 'scanline'
      ? new ScanlineRenderer(settings)
      : new GpuFrames(await (device ??= openGpu()), settings);
  }
}
