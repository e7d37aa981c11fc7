// The pipelines that draw voxel objects into shadow maps, and that copy such maps.
import copyCode from '../../../shaders/voxels/shadow_copy.wesl';
import eraseCode from '../../../shaders/voxels/shadow_erase.wesl';
import shadowCode from '../../../shaders/voxels/shadow.wesl';
import {
  DEPTH_FORMAT,
  createBindGroup,
  createBindGroupLayout,
  describePipeline,
  type PipelineParts,
} from '../gpu.ts';
import { BOX_CORNERS, BOX_PRIMITIVE } from './hit-targets.ts';
import type { InstanceBuffer } from './instance-buffer.ts';

function createDepthPipeline(
  device: GPUDevice,
  parts: PipelineParts,
  primitive: GPUPrimitiveState,
): GPURenderPipeline {
  const base = describePipeline(device, parts);
  return device.createRenderPipeline({
    ...base,
    fragment: { module: base.vertex.module, targets: [] },
    primitive,
    depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'less' },
  });
}

export class ShadowCaster {
  private readonly copyLayout: GPUBindGroupLayout;
  private readonly casting: GPURenderPipeline;
  private readonly copying: GPURenderPipeline;
  private readonly erasing: GPURenderPipeline;

  constructor(
    private readonly device: GPUDevice,
    private readonly viewLayout: GPUBindGroupLayout,
    objectsLayout: GPUBindGroupLayout,
    private readonly bindObjects: (instances: InstanceBuffer) => GPUBindGroup,
  ) {
    this.copyLayout = createBindGroupLayout(device, 'shadow copy', [
      { buffer: {} },
      { texture: { sampleType: 'depth' } },
    ]);
    this.casting = createDepthPipeline(
      device,
      { label: 'voxel shadows', code: shadowCode, layouts: [viewLayout, objectsLayout] },
      BOX_PRIMITIVE,
    );
    this.copying = createDepthPipeline(
      device,
      { label: 'shadow copy', code: copyCode, layouts: [this.copyLayout] },
      {},
    );
    this.erasing = device.createRenderPipeline({
      ...describePipeline(device, { label: 'shadow erase', code: eraseCode, layouts: [] }),
      depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'always' },
    });
  }

  /** Casts the instances from `first` up to `end`. `matrix` takes them from the eye to the map. */
  cast(
    pass: GPURenderPassEncoder,
    instances: InstanceBuffer,
    matrix: GPUBuffer,
    first = 0,
    end = instances.count,
  ): void {
    if (end === first) return;
    pass.setPipeline(this.casting);
    pass.setBindGroup(
      0,
      createBindGroup(this.device, 'shadow view', this.viewLayout, [{ buffer: matrix }]),
    );
    pass.setBindGroup(1, this.bindObjects(instances));
    pass.draw(BOX_CORNERS, end - first, 0, first);
  }

  /** Keeps the nearer of what is there and what `source` has. */
  copy(pass: GPURenderPassEncoder, source: GPUTexture, uniforms: GPUBuffer): void {
    pass.setPipeline(this.copying);
    pass.setBindGroup(
      0,
      createBindGroup(this.device, 'shadow copy', this.copyLayout, [
        { buffer: uniforms },
        source.createView(),
      ]),
    );
    pass.draw(3);
  }

  /** Empties what is within the scissor. */
  erase(pass: GPURenderPassEncoder): void {
    pass.setPipeline(this.erasing);
    pass.draw(3);
  }
}
