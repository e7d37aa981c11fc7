// The buffers that a capture works in, as shaders/fragments/layout.wesl has them.
import { clamp } from '../../../shared/maths/scalar.ts';
import { sizeOf, type Area } from '../area.ts';
import { createUniformBuffer } from '../gpu.ts';
import { GrowingBuffer } from '../growing-buffer.ts';
import { NEAR_METRES } from '../projection.ts';
import type { Plan } from './methods.ts';
import type { Item } from './source.ts';

const JOB_WORDS = 12;
export const ITEM_WORDS = 10;
const TILES = 16;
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

  writeJob(strip: Area, items: readonly Item[], plan: Plan, seesThrough: boolean): void {
    const { left, top, right, bottom } = strip;
    const { method, records, slots } = plan;
    const share = Math.min(plan.share ?? records / method.pools, records);
    const near = items.reduce((least, item) => Math.min(least, item.nearMetres), Infinity);
    const far = items.reduce((most, item) => Math.max(most, item.farMetres), 0);
    const job = Uint32Array.of(
      ...[left, top, right - left, bottom - top],
      ...[sizeOf(strip), records, share, slots],
      ...[0, 0, Number(seesThrough), items.length],
    );
    new Float32Array(job.buffer).set([near, method.pools / Math.max(far - near, 1e-3)], 8);
    this.device.queue.writeBuffer(this.job, 0, job);
  }

  /** As `Item` in shaders/fragments/storage.wesl. */
  writeItems(strip: Area, items: readonly Item[]): void {
    const buffer = this.items;
    const tileOf = (pixel: number, first: number, end: number): number =>
      clamp(Math.floor(((pixel - first) * TILES) / (end - first)), 0, TILES - 1);
    buffer.prepare(items.length * ITEM_WORDS * 4);
    items.forEach(({ drawArguments, area, farMetres }, index) => {
      const at = index * ITEM_WORDS;
      buffer.words.set(drawArguments, at);
      // A little farther, since the GPU rounds depths its own way.
      buffer.floats[at + 5] = NEAR_METRES / (farMetres * 1.001);
      buffer.words[at + 6] = tileOf(area.left, strip.left, strip.right);
      buffer.words[at + 7] = tileOf(area.top, strip.top, strip.bottom);
      buffer.words[at + 8] = tileOf(area.right, strip.left, strip.right) + 1;
      buffer.words[at + 9] = tileOf(area.bottom, strip.top, strip.bottom) + 1;
    });
    buffer.upload(items.length * ITEM_WORDS * 4);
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
