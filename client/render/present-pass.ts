// Copies the finished picture to the output, at the output's size.
import code from '../../shaders/present.wesl';
import type { Area } from './area.ts';
import { createBindGroup, createBindGroupLayout, createScreenPipeline } from './gpu.ts';
import { drawScreen } from './screen.ts';

/** How far from a pixel the smoothing of edges reads. */
export const EDGE_REACH_PIXELS = 4;

export class PresentPass {
  private readonly layout: GPUBindGroupLayout;
  private readonly sampler: GPUSampler;
  private readonly plain: GPURenderPipeline;
  private readonly smoothed: GPURenderPipeline;

  constructor(
    private readonly device: GPUDevice,
    format: GPUTextureFormat,
  ) {
    this.layout = createBindGroupLayout(device, 'present', [{ texture: {} }, { sampler: {} }]);
    this.sampler = device.createSampler({
      label: 'present',
      magFilter: 'linear',
      minFilter: 'linear',
    });
    const parts = { label: 'present', code, layouts: [this.layout] };
    this.plain = createScreenPipeline(device, parts, format, 'plain');
    this.smoothed = createScreenPipeline(device, parts, format, 'smoothed');
  }

  draw(
    encoder: GPUCommandEncoder,
    picture: GPUTextureView,
    output: GPUTexture,
    smoothEdges: boolean,
    areas?: readonly Area[],
  ): void {
    const group = createBindGroup(this.device, 'present', this.layout, [picture, this.sampler]);
    const pipeline = smoothEdges ? this.smoothed : this.plain;
    drawScreen(encoder, output.createView(), pipeline, [group], areas);
  }
}
