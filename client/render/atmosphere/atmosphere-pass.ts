// Adds sky, sea, haze and the brush to the lit scene, or else the studio's room.
import code from '../../../shaders/atmosphere/atmosphere.wesl';
import studioCode from '../../../shaders/studio/backdrop.wesl';
import type { Area } from '../area.ts';
import {
  PICTURE_FORMAT,
  createBindGroup,
  createBindGroupLayout,
  createScreenPipeline,
  createVariants,
  type Lighting,
} from '../gpu.ts';
import { drawScreen } from '../screen.ts';
import type { Targets } from '../targets.ts';

export type Surroundings = 'air' | 'water' | 'studio';

export class AtmospherePass {
  private readonly layout: GPUBindGroupLayout;
  private readonly pipelineFor: (lavish: boolean, surroundings: Surroundings) => GPURenderPipeline;

  constructor(
    private readonly device: GPUDevice,
    frameLayout: GPUBindGroupLayout,
  ) {
    this.layout = createBindGroupLayout(device, 'atmosphere', [
      { texture: {} },
      { texture: { sampleType: 'depth' } },
    ]);
    const parts = { label: 'atmosphere', code, layouts: [frameLayout, this.layout] };
    this.pipelineFor = createVariants<GPURenderPipeline, boolean | Surroundings>(
      (lavish, surroundings) => {
        const constants = { LAVISH: Number(lavish) };
        const variant =
          surroundings === 'studio'
            ? { code: studioCode, constants }
            : { constants: { ...constants, UNDER_WATER: Number(surroundings === 'water') } };
        return createScreenPipeline(device, { ...parts, ...variant }, PICTURE_FORMAT);
      },
    );
  }

  draw(
    encoder: GPUCommandEncoder,
    { group, lavish }: Lighting,
    targets: Targets,
    surroundings: Surroundings,
    areas?: readonly Area[],
  ): void {
    const scene = createBindGroup(this.device, 'atmosphere', this.layout, [
      targets.colour,
      targets.depth,
    ]);
    const pipeline = this.pipelineFor(lavish, surroundings);
    drawScreen(encoder, targets.picture, pipeline, [group, scene], areas);
  }
}
