// The textures that a frame is drawn into, at one size.
import type { Area } from './area.ts';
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
  private readonly pictureTexture: GPUTexture;
  private copy: GPUTexture | undefined;
  private readonly textures: GPUTexture[] = [];

  constructor(
    private readonly device: GPUDevice,
    readonly width: number,
    readonly height: number,
  ) {
    this.colour = this.create('scene colour', SCENE_FORMAT).createView();
    this.colours = [this.colour];
    this.depth = this.create('scene depth', DEPTH_FORMAT).createView();
    this.pictureTexture = this.create('picture', PICTURE_FORMAT, GPUTextureUsage.COPY_SRC);
    this.picture = this.pictureTexture.createView();
  }

  /** For a pass that reads the picture while it paints on it. It is made when first asked for. */
  get pictureCopy(): GPUTexture {
    return (this.copy ??= this.create('picture copy', PICTURE_FORMAT, GPUTextureUsage.COPY_DST));
  }

  copyPicture(encoder: GPUCommandEncoder, { left, top, right, bottom }: Area): void {
    const origin = [left, top];
    encoder.copyTextureToTexture(
      { texture: this.pictureTexture, origin },
      { texture: this.pictureCopy, origin },
      [right - left, bottom - top],
    );
  }

  destroy(): void {
    for (const texture of this.textures) texture.destroy();
  }

  private create(label: string, format: GPUTextureFormat, moreUsage = 0): GPUTexture {
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING | moreUsage;
    const size = [this.width, this.height];
    const texture = this.device.createTexture({ label, size, format, usage });
    this.textures.push(texture);
    return texture;
  }
}
