// The buffers that a capture works in, as shaders/fragments/layout.wesl has them.
import { createUniformBuffer } from '../gpu.ts';
import { GrowingBuffer } from '../growing-buffer.ts';

const JOB_WORDS = 12;
/** The two timestamps follow the counts, at an offset that a query can be resolved to. */
export const TIMESTAMPS_OFFSET = 1280;
/** A buffer that has this many times the room that is needed is made again. */
const SLACK = 4;
/** Holds one of the largest `Walk`, as a binding must. */
const LEAST_BYTES = 256;

export interface Sizes {
  readonly words: number;
  readonly records: number;
  readonly walks: number;
}

export class Workspace {
  readonly job: GPUBuffer;
  readonly counts: GPUBuffer;
  readonly items: GrowingBuffer;
  words: GPUBuffer;
  records: GPUBuffer;
  walks: GPUBuffer;

  constructor(private readonly device: GPUDevice) {
    const { STORAGE, INDIRECT, QUERY_RESOLVE } = GPUBufferUsage;
    this.job = createUniformBuffer(device, 'fragment job', JOB_WORDS * 4);
    this.counts = this.create('fragment counts', TIMESTAMPS_OFFSET + 16, QUERY_RESOLVE);
    this.items = new GrowingBuffer(device, 'fragment draws', STORAGE | INDIRECT);
    this.words = this.create('fragment words', 0);
    this.records = this.create('fragment records', 0);
    this.walks = this.create('fragment walks', 0);
  }

  get bytes(): number {
    const { job, counts, items, words, records, walks } = this;
    return [job, counts, items.buffer, words, records, walks].reduce(
      (sum, { size }) => sum + size,
      0,
    );
  }

  /** In bytes. What they held may be lost. */
  fit(sizes: Sizes): void {
    for (const name of ['words', 'records', 'walks'] as const) {
      const { size, label } = this[name];
      if (sizes[name] <= size && size <= Math.max(SLACK * sizes[name], LEAST_BYTES)) continue;
      this[name].destroy();
      this[name] = this.create(label, sizes[name]);
    }
  }

  private create(label: string, bytes: number, moreUsage = 0): GPUBuffer {
    const { STORAGE, COPY_DST, COPY_SRC } = GPUBufferUsage;
    return this.device.createBuffer({
      label,
      size: Math.max(LEAST_BYTES, bytes),
      usage: STORAGE | COPY_DST | COPY_SRC | moreUsage,
    });
  }
}
