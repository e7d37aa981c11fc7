// The repeating noise that shaders/common/noise.wesl reads.
import { NOISE_SIZE, noiseTexels } from '../../shared/view/noise-texels.ts';

export function createNoiseTexture(device: GPUDevice): GPUTexture {
  const size = [NOISE_SIZE, NOISE_SIZE, NOISE_SIZE];
  const texture = device.createTexture({
    label: 'noise',
    size,
    dimension: '3d',
    format: 'rgba8unorm',
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  device.queue.writeTexture(
    { texture },
    noiseTexels(),
    { bytesPerRow: NOISE_SIZE * 4, rowsPerImage: NOISE_SIZE },
    size,
  );
  return texture;
}
