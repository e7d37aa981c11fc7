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
  type PipelineParts,
} from '../gpu.ts';
import { drawScreen } from '../screen.ts';
import type { Targets } from '../targets.ts';

export const SURROUNDINGS = ['air', 'water', 'studio'] as const;
export type Surroundings = (typeof SURROUNDINGS)[number];

/** What some pixels may show. A software GPU pays for each of these even where it is not seen. */
export interface Sights {
  hasSea: boolean;
  hasClouds: boolean;
  hasBrush: boolean;
  hasNight: boolean;
  hasHalos: boolean;
}

export const ALL_SIGHTS: Sights = {
  hasSea: true,
  hasClouds: true,
  hasBrush: true,
  hasNight: true,
  hasHalos: true,
};

export class AtmospherePass {
  private readonly layout: GPUBindGroupLayout;
  private readonly pipelineFor: (
    surroundings: Surroundings,
    ...switches: boolean[]
  ) => GPURenderPipeline;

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
      (surroundings, ...switches) => {
        const [LAVISH, HAS_SEA, HAS_CLOUDS, HAS_BRUSH, HAS_NIGHT, HAS_HALOS] = switches.map(Number);
        const UNDER_WATER = Number(surroundings === 'water');
        const variant: Partial<PipelineParts> =
          surroundings === 'studio'
            ? { code: studioCode, constants: { LAVISH } }
            : {
                constants: {
                  LAVISH,
                  UNDER_WATER,
                  HAS_SEA,
                  HAS_CLOUDS,
                  HAS_BRUSH,
                  HAS_NIGHT,
                  HAS_HALOS,
                },
              };
        return createScreenPipeline(device, { ...parts, ...variant }, PICTURE_FORMAT);
      },
    );
  }

  draw(
    encoder: GPUCommandEncoder,
    { group, lavish }: Lighting,
    targets: Targets,
    surroundings: Surroundings,
    { hasSea, hasClouds, hasBrush, hasNight, hasHalos }: Sights,
    areas?: readonly Area[],
  ): void {
    const scene = createBindGroup(this.device, 'atmosphere', this.layout, [
      targets.colour,
      targets.depth,
    ]);
    const pipeline = this.pipelineFor(
      surroundings,
      lavish,
      hasSea,
      hasClouds,
      hasBrush,
      hasNight,
      hasHalos,
    );
    drawScreen(encoder, targets.picture, pipeline, [group, scene], areas);
  }
}
