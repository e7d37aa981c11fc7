// Adds sky, sea, haze and the brush to the lit scene.
import code from '../../../shaders/atmosphere/atmosphere.wesl';
import {
  PICTURE_FORMAT,
  createBindGroup,
  createBindGroupLayout,
  createScreenPipeline,
  drawScreen,
} from '../gpu.ts';
import type { Targets } from '../targets.ts';

export class AtmospherePass {
  private readonly layout: GPUBindGroupLayout;
  private readonly pipeline: GPURenderPipeline;

  constructor(
    private readonly device: GPUDevice,
    frameLayout: GPUBindGroupLayout,
  ) {
    this.layout = createBindGroupLayout(device, 'atmosphere', [
      { texture: {} },
      { texture: { sampleType: 'depth' } },
    ]);
    this.pipeline = createScreenPipeline(
      device,
      { label: 'atmosphere', code, layouts: [frameLayout, this.layout] },
      PICTURE_FORMAT,
    );
  }

  draw(encoder: GPUCommandEncoder, frame: GPUBindGroup, targets: Targets): void {
    const scene = createBindGroup(this.device, 'atmosphere', this.layout, [
      targets.colour,
      targets.depth,
    ]);
    drawScreen(encoder, targets.picture, this.pipeline, [frame, scene]);
  }
}
