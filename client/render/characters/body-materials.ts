// One body's materials and textures on the GPU.
import type { Body, Image } from '../../../shared/characters/posing/body.ts';
import { createBindGroup, createBindGroupLayout, createFilledBuffer } from '../gpu.ts';

const WHITE: Image = { width: 1, height: 1, mips: [Uint8Array.of(255, 255, 255, 255)] };

export function createMaterialLayout(device: GPUDevice): GPUBindGroupLayout {
  return createBindGroupLayout(device, 'character material', [
    { buffer: {} },
    { texture: {} },
    { sampler: {} },
  ]);
}

function createTexture(device: GPUDevice, { width, height, mips }: Image): GPUTexture {
  const texture = device.createTexture({
    label: 'character colours',
    size: [width, height],
    mipLevelCount: mips.length,
    format: 'rgba8unorm-srgb',
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  mips.forEach((pixels, mipLevel) => {
    const size = [width, height].map((side) => Math.max(1, side >> mipLevel));
    device.queue.writeTexture({ texture, mipLevel }, pixels, { bytesPerRow: size[0] * 4 }, size);
  });
  return texture;
}

export class BodyMaterials {
  /** By material. */
  readonly groups: GPUBindGroup[];
  private readonly owned: (GPUTexture | GPUBuffer)[];

  constructor(
    device: GPUDevice,
    layout: GPUBindGroupLayout,
    { model, images }: Pick<Body, 'images'> & { model: Pick<Body['model'], 'materials'> },
  ) {
    const textures = [...images, WHITE].map((image) => createTexture(device, image ?? WHITE));
    this.owned = [...textures];
    this.groups = model.materials.map(({ colour, cutoff, texture = images.length, wrap }) => {
      const values = Float32Array.of(...colour, cutoff, 0, 0, 0);
      const buffer = createFilledBuffer(
        device,
        'character material',
        GPUBufferUsage.UNIFORM,
        values,
      );
      this.owned.push(buffer);
      const sampler = device.createSampler({
        label: 'character colours',
        magFilter: 'linear',
        minFilter: 'linear',
        mipmapFilter: 'linear',
        addressModeU: wrap[0],
        addressModeV: wrap[1],
      });
      return createBindGroup(device, 'character material', layout, [
        { buffer },
        textures[texture].createView(),
        sampler,
      ]);
    });
  }

  destroy(): void {
    for (const resource of this.owned) resource.destroy();
  }
}
