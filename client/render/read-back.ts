// Brings buffers and textures back from the GPU. Each copy is queued at the call, so later work cannot reach it.

const ROW_ALIGNMENT_BYTES = 256;

async function readBack<Read>(
  device: GPUDevice,
  size: number,
  copy: (encoder: GPUCommandEncoder, buffer: GPUBuffer) => void,
  unpack: (mapped: ArrayBuffer) => Read,
): Promise<Read> {
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ;
  const buffer = device.createBuffer({ label: 'read back', size, usage });
  try {
    const encoder = device.createCommandEncoder({ label: 'read back' });
    copy(encoder, buffer);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);
    return unpack(buffer.getMappedRange());
  } finally {
    buffer.destroy();
  }
}

export function readBuffer(device: GPUDevice, source: GPUBuffer): Promise<ArrayBuffer> {
  return readBack(
    device,
    source.size,
    (encoder, buffer) => encoder.copyBufferToBuffer(source, 0, buffer, 0, source.size),
    (mapped) => mapped.slice(0),
  );
}

export async function readFloats(device: GPUDevice, source: GPUBuffer): Promise<Float32Array> {
  return new Float32Array(await readBuffer(device, source));
}

/** Top row first, with no padding. */
export function readTexture(
  device: GPUDevice,
  texture: GPUTexture,
  pixelBytes: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height } = texture;
  const rowBytes = width * pixelBytes;
  const bytesPerRow = Math.ceil(rowBytes / ROW_ALIGNMENT_BYTES) * ROW_ALIGNMENT_BYTES;
  return readBack(
    device,
    bytesPerRow * height,
    (encoder, buffer) =>
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]),
    (mapped) => {
      const data = new Uint8Array(rowBytes * height);
      for (let row = 0; row < height; row++)
        data.set(new Uint8Array(mapped, row * bytesPerRow, rowBytes), row * rowBytes);
      return data;
    },
  );
}

/** Runs `submit` at once, and rejects if the GPU finds fault with anything that it does before its first wait. */
export async function validated<Made>(
  device: GPUDevice,
  submit: () => Promise<Made>,
): Promise<Made> {
  device.pushErrorScope('validation');
  const making = new Promise<Made>((resolve) => resolve(submit()));
  const [made, error] = await Promise.all([making, device.popErrorScope()]);
  if (error) throw new Error(error.message);
  return made;
}
