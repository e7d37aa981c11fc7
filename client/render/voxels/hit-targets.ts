// The textures in which the casters leave their hits (shaders/voxels/hits.wesl), and pipelines that write them.
import { DEPTH_FORMAT, describePipeline, type PipelineParts } from '../gpu.ts';

export const HIT_FORMAT: GPUTextureFormat = 'rg32uint';

/** A box is one strip, of which only the far sides are drawn. */
export const BOX_CORNERS = 14;
export const BOX_PRIMITIVE: GPUPrimitiveState = { topology: 'triangle-strip', cullMode: 'front' };

export function createHitPipeline(
  device: GPUDevice,
  parts: PipelineParts,
  shape: 'screen' | 'boxes',
): GPURenderPipeline {
  const base = describePipeline(device, parts);
  return device.createRenderPipeline({
    ...base,
    fragment: { module: base.vertex.module, targets: [{ format: HIT_FORMAT }] },
    primitive: shape === 'boxes' ? BOX_PRIMITIVE : {},
    depthStencil: { format: DEPTH_FORMAT, depthWriteEnabled: true, depthCompare: 'greater' },
  });
}

export class HitTargets {
  /** As cast, and after smoothing. */
  readonly raw: GPUTexture;
  readonly smoothed: GPUTexture;
  /** Sorts the hits among themselves. The scene's own depth is being read meanwhile. */
  readonly depth: GPUTexture;

  constructor(device: GPUDevice, width: number, height: number) {
    const usage =
      GPUTextureUsage.RENDER_ATTACHMENT |
      GPUTextureUsage.TEXTURE_BINDING |
      GPUTextureUsage.COPY_SRC;
    const create = (label: string, format: GPUTextureFormat): GPUTexture =>
      device.createTexture({ label, size: [width, height], format, usage });
    this.raw = create('voxel hits', HIT_FORMAT);
    this.smoothed = create('smoothed voxel hits', HIT_FORMAT);
    this.depth = create('voxel depth', DEPTH_FORMAT);
  }

  destroy(): void {
    for (const texture of [this.raw, this.smoothed, this.depth]) texture.destroy();
  }
}
