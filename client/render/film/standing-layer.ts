// The colour and depth of all that does not move. Its shadows are left open, and are settled each time
// that blocks of it are put into a frame, so that those of movers and clouds can pass over it.
import relightCode from '../../../shaders/film/relight.wesl';
import surveyCode from '../../../shaders/film/survey.wesl';
import type { Area } from '../area.ts';
import {
  ALL_STAGES,
  DEPTH_FORMAT,
  UNSUNNED_FORMATS,
  WRITE_ENTRY,
  createBindGroup,
  createBindGroupLayout,
  createComputePipelines,
  createSolidPipeline,
  type Lighting,
} from '../gpu.ts';
import { readFloats } from '../read-back.ts';
import { cover } from '../screen.ts';
import { createTarget, type Solids } from '../targets.ts';
import { BlockSurvey, SURVEY_FLOATS } from './block-survey.ts';
import { BLOCK_PIXELS, Blocks } from './blocks.ts';

/** As in the shader. */
const BLOCKS_PER_GROUP = 8;

export class StandingLayer implements Solids {
  readonly isUnsunned = true;
  readonly colours: readonly GPUTextureView[];
  readonly depth: GPUTextureView;
  private readonly group: GPUBindGroup;
  private readonly relighting: GPURenderPipeline;
  private readonly surveyed: GPUBuffer;
  private readonly surveyGroup: GPUBindGroup;
  private readonly surveyPipelineFor: (entryPoint: string) => GPUComputePipeline;

  constructor(
    private readonly device: GPUDevice,
    frameLayout: GPUBindGroupLayout,
    private readonly lighting: Lighting,
    readonly width: number,
    readonly height: number,
  ) {
    const label = 'standing layer';
    const create = (format: GPUTextureFormat): GPUTextureView =>
      createTarget(device, label, format, [width, height]).createView();
    this.colours = UNSUNNED_FORMATS.map(create);
    this.depth = create(DEPTH_FORMAT);
    const layout = createBindGroupLayout(
      device,
      label,
      [...this.colours.map(() => ({ texture: {} })), { texture: { sampleType: 'depth' } }],
      ALL_STAGES,
    );
    this.group = createBindGroup(device, label, layout, [...this.colours, this.depth]);
    const constants = { LAVISH: Number(lighting.lavish) };
    this.relighting = createSolidPipeline(device, {
      label: 'relighting',
      code: relightCode,
      layouts: [frameLayout, layout],
      constants,
      depthCompare: 'always',
    });

    this.surveyed = device.createBuffer({
      label: 'block survey',
      size: new Blocks(width, height).flags.length * SURVEY_FLOATS * 4,
      usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC,
    });
    const surveyLayout = createBindGroupLayout(
      device,
      'block survey',
      [WRITE_ENTRY],
      GPUShaderStage.COMPUTE,
    );
    this.surveyGroup = createBindGroup(device, 'block survey', surveyLayout, [
      { buffer: this.surveyed },
    ]);
    this.surveyPipelineFor = createComputePipelines(device, {
      label: 'block survey',
      code: surveyCode,
      layouts: [frameLayout, layout, surveyLayout],
      constants: { ...constants, BLOCK_PIXELS },
    });
  }

  /** Replaces the colour and depth within the areas, or everywhere. */
  relight(pass: GPURenderPassEncoder, areas?: readonly Area[]): void {
    cover(pass, this.relighting, [this.lighting.group, this.group], areas);
    pass.setScissorRect(0, 0, this.width, this.height);
  }

  /** The frame's uniforms must be those of the view that the layer was drawn from. */
  async survey(): Promise<BlockSurvey> {
    const { device, width, height } = this;
    const encoder = device.createCommandEncoder({ label: 'block survey' });
    const pass = encoder.beginComputePass({ label: 'block survey' });
    pass.setPipeline(this.surveyPipelineFor('survey'));
    [this.lighting.group, this.group, this.surveyGroup].forEach((group, index) =>
      pass.setBindGroup(index, group),
    );
    const groupPixels = BLOCK_PIXELS * BLOCKS_PER_GROUP;
    pass.dispatchWorkgroups(Math.ceil(width / groupPixels), Math.ceil(height / groupPixels));
    pass.end();
    device.queue.submit([encoder.finish()]);
    return new BlockSurvey(await readFloats(device, this.surveyed), width, height);
  }
}
