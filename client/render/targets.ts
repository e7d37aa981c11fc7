// The textures that a frame is drawn into, at one size.
import { DEPTH_FORMAT, PICTURE_FORMAT, SCENE_FORMAT } from './gpu.ts';

export class Targets {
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
    this.depth = create('scene depth', DEPTH_FORMAT);
    this.picture = create('picture', PICTURE_FORMAT);
  }

  destroy(): void {
    for (const texture of this.textures) texture.destroy();
  }
}
