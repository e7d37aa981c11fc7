// The textures that a frame is drawn into, at one size.
import { DEPTH_FORMAT, PICTURE_FORMAT, SCENE_FORMAT } from './gpu.ts';

/** What solid things are drawn into. */
export interface Solids {
  readonly colours: readonly GPUTextureView[];
  readonly depth: GPUTextureView;
  readonly width: number;
  readonly height: number;
  /** Whether the colours are those of shaders/common/unsunned.wesl. */
  readonly isUnsunned: boolean;
}

export function createTarget(
  device: GPUDevice,
  label: string,
  format: GPUTextureFormat,
  size: number[],
): GPUTexture {
  const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC } = GPUTextureUsage;
  const usage = RENDER_ATTACHMENT | TEXTURE_BINDING | COPY_SRC;
  return device.createTexture({ label, size, format, usage });
}

export function beginSolids(
  encoder: GPUCommandEncoder,
  label: string,
  { colours, depth }: Solids,
  loadOp: GPULoadOp,
): GPURenderPassEncoder {
  return encoder.beginRenderPass({
    label,
    colorAttachments: colours.map((view) => ({ view, loadOp, storeOp: 'store' })),
    depthStencilAttachment: {
      view: depth,
      depthClearValue: 0,
      depthLoadOp: loadOp,
      depthStoreOp: 'store',
    },
  });
}

export class Targets implements Solids {
  readonly isUnsunned = false;
  readonly colours: readonly GPUTextureView[];
  /** Lit solid things, in linear light. The alpha is 1 for land, and 0 for what moves. */
  readonly colour: GPUTextureView;
  readonly depth: GPUTextureView;
  /** The finished picture, before it is scaled to the output. */
  readonly picture: GPUTextureView;
  private readonly textures: GPUTexture[] = [];

  constructor(
    device: GPUDevice,
    readonly width: number,
    readonly height: number,
  ) {
    const create = (label: string, format: GPUTextureFormat): GPUTextureView => {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
      const texture = device.createTexture({ label, size: [width, height], format, usage });
      this.textures.push(texture);
      return texture.createView();
    };
    this.colour = create('scene colour', SCENE_FORMAT);
    this.colours = [this.colour];
    this.depth = create('scene depth', DEPTH_FORMAT);
    this.picture = create('picture', PICTURE_FORMAT);
  }

  destroy(): void {
    for (const texture of this.textures) texture.destroy();
  }
}
