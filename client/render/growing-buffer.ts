// A GPU buffer that is replaced by a larger one when it has to be, and a copy of it to fill.

const LEAST_BYTES = 1024;

export class GrowingBuffer {
  buffer: GPUBuffer;
  /** Both views are of the same bytes, which `upload` sends. */
  floats = new Float32Array(0);
  words = new Uint32Array(0);

  constructor(
    private readonly device: GPUDevice,
    private readonly label: string,
    private readonly usage: GPUBufferUsageFlags,
  ) {
    this.buffer = this.create(LEAST_BYTES);
  }

  /** Makes room on the GPU alone. What was there may be lost. */
  reserve(bytes: number): void {
    if (bytes <= this.buffer.size) return;
    this.buffer.destroy();
    this.buffer = this.create(Math.ceil(bytes / LEAST_BYTES / 0.8) * LEAST_BYTES);
  }

  /** Makes room in the copy too. */
  prepare(bytes: number): void {
    this.reserve(bytes);
    if (this.floats.byteLength >= bytes) return;
    this.floats = new Float32Array(this.buffer.size / 4);
    this.words = new Uint32Array(this.floats.buffer);
  }

  upload(bytes: number): void {
    if (bytes > 0) this.device.queue.writeBuffer(this.buffer, 0, this.floats.buffer, 0, bytes);
  }

  private create(size: number): GPUBuffer {
    return this.device.createBuffer({
      label: this.label,
      size,
      usage: this.usage | GPUBufferUsage.COPY_DST,
    });
  }
}
