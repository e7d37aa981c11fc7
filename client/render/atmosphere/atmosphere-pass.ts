// Adds sky, sea, haze and the brush to the lit scene.
import code from '../../../shaders/atmosphere/atmosphere.wesl';
import {
  PICTURE_FORMAT,
  createBindGroup,
  createBindGroupLayout,
  createScreenPipeline,
  createVariants,
  drawScreen,
  type Lighting,
} from '../gpu.ts';
import type { Targets } from '../targets.ts';

export class AtmospherePass {
  private readonly layout: GPUBindGroupLayout;
  private readonly pipelineFor: (lavish: boolean, underWater: boolean) => GPURenderPipeline;

  constructor(
    private readonly device: GPUDevice,
    frameLayout: GPUBindGroupLayout,
  ) {
    this.layout = createBindGroupLayout(device, 'atmosphere', [
      { texture: {} },
      { texture: { sampleType: 'depth' } },
    ]);
    const parts = { label: 'atmosphere', code, layouts: [frameLayout, this.layout] };
    this.pipelineFor = createVariants((lavish, underWater) => {
      const constants = { LAVISH: Number(lavish), UNDER_WATER: Number(underWater) };
      return createScreenPipeline(device, { ...parts, constants }, PICTURE_FORMAT);
    });
  }

  draw(
    encoder: GPUCommandEncoder,
    { group, lavish }: Lighting,
    targets: Targets,
    underWater: boolean,
  ): void {
    const scene = createBindGroup(this.device, 'atmosphere', this.layout, [
      targets.colour,
      targets.depth,
    ]);
    drawScreen(encoder, targets.picture, this.pipelineFor(lavish, underWater), [group, scene]);
  }
}
