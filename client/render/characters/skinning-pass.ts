// Skins every character in one compute pass: first the matrices, then the vertices.
import deformCode from '../../../shaders/characters/deform.wesl';
import framesCode from '../../../shaders/characters/frames.wesl';
import type { Body } from '../../../shared/characters/posing/body.ts';
import {
  READ_ENTRY,
  WRITE_ENTRY,
  createBindGroup,
  createBindGroupLayout,
  createComputePipelines,
  createVariants,
} from '../gpu.ts';
import type { Batch } from './batches.ts';
import type { BodyBuffers } from './body-buffers.ts';
import { BATCH_BYTES, countsOf, type CrowdBuffers } from './crowd-buffers.ts';

/** As in the shaders. */
const FRAMES_PER_GROUP = 64;
const VERTICES_PER_GROUP = 128;

export const BATCH_ENTRY = { buffer: { hasDynamicOffset: true } } as const;

export class SkinningPass {
  private readonly bodyLayout: GPUBindGroupLayout;
  private readonly framesLayout: GPUBindGroupLayout;
  private readonly deformLayout: GPUBindGroupLayout;
  private readonly framesPipelines: (
    isStretched: boolean,
  ) => (entryPoint: string) => GPUComputePipeline;
  private readonly deformPipeline: (entryPoint: string) => GPUComputePipeline;

  constructor(
    private readonly device: GPUDevice,
    private readonly crowd: CrowdBuffers,
    private readonly buffersOf: (body: Body) => BodyBuffers,
  ) {
    const layout = (
      label: string,
      ...entries: { buffer: GPUBufferBindingLayout }[]
    ): GPUBindGroupLayout => createBindGroupLayout(device, label, entries, GPUShaderStage.COMPUTE);
    this.bodyLayout = layout('skinned body', READ_ENTRY, READ_ENTRY);
    this.framesLayout = layout('skinning frames', BATCH_ENTRY, READ_ENTRY, WRITE_ENTRY);
    this.deformLayout = layout(
      'skinning',
      BATCH_ENTRY,
      READ_ENTRY,
      READ_ENTRY,
      READ_ENTRY,
      READ_ENTRY,
      WRITE_ENTRY,
    );
    this.framesPipelines = createVariants((isStretched) =>
      createComputePipelines(device, {
        label: 'skinning frames',
        code: framesCode,
        layouts: [this.bodyLayout, this.framesLayout],
        constants: { STRETCHED: Number(isStretched) },
      }),
    );
    this.deformPipeline = createComputePipelines(device, {
      label: 'skinning',
      code: deformCode,
      layouts: [this.bodyLayout, this.deformLayout],
    });
  }

  /** The crowd's buffers must have been written for these batches. */
  encode(encoder: GPUCommandEncoder, batches: readonly Batch[]): void {
    if (batches.length === 0) return;
    const pass = encoder.beginComputePass({ label: 'skinning' });
    this.encodeFrames(pass, batches);
    this.encodeVertices(pass, batches);
    pass.end();
  }

  private encodeFrames(pass: GPUComputePassEncoder, batches: readonly Batch[]): void {
    const { batchBinding, bones, frames } = this.crowd;
    const group = createBindGroup(this.device, 'skinning frames', this.framesLayout, [
      batchBinding,
      bones,
      frames,
    ]);
    batches.forEach((batch, i) => {
      if (batch.skinning === 'dual') return;
      const buffers = this.buffersOf(batch.body);
      const samples = buffers.samples(batch.level);
      const count = batch.skinning === 'spline' ? samples.count : countsOf(batch).frames;
      pass.setPipeline(
        this.framesPipelines(batch.figures.some((figure) => figure.bones.isStretched))(
          batch.skinning === 'spline' ? 'splineFrames' : 'boneFrames',
        ),
      );
      this.bindBody(pass, samples.buffer, buffers.terms);
      pass.setBindGroup(1, group, [i * BATCH_BYTES]);
      pass.dispatchWorkgroups(Math.ceil(count / FRAMES_PER_GROUP), batch.figures.length);
    });
  }

  private encodeVertices(pass: GPUComputePassEncoder, batches: readonly Batch[]): void {
    const { batchBinding, bones, frames, effects, styles, deformed } = this.crowd;
    const resources = [batchBinding, bones, frames, effects, styles.data, deformed];
    const group = createBindGroup(this.device, 'skinning', this.deformLayout, resources);
    batches.forEach((batch, i) => {
      const { skinning, figures } = batch;
      const buffers = this.buffersOf(batch.body);
      const isStyled =
        skinning === 'spline' && figures.some((figure) => figure.styles.some(Boolean));
      pass.setPipeline(
        this.deformPipeline(skinning === 'dual' ? 'dual' : isStyled ? 'styled' : 'blended'),
      );
      this.bindBody(pass, buffers.vertices(skinning === 'spline'), buffers.styling);
      pass.setBindGroup(1, group, [i * BATCH_BYTES]);
      pass.dispatchWorkgroups(
        Math.ceil(countsOf(batch).vertices / VERTICES_PER_GROUP),
        figures.length,
      );
    });
  }

  private bindBody(pass: GPUComputePassEncoder, ...buffers: GPUBuffer[]): void {
    const resources = buffers.map((buffer) => ({ buffer }));
    pass.setBindGroup(0, createBindGroup(this.device, 'skinned body', this.bodyLayout, resources));
  }
}
