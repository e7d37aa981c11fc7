// Room for blocks' meshes in a few large GPU buffers. Streaming then makes and destroys no buffers,
// and a bundle draws many blocks from one binding.
import { VERTEX_BYTES } from '../../../shared/terrain/mesh/vertex-format.ts';

const PAGE_BYTES = 16 << 20;
const SMALLEST_SLOT_VERTICES = 64;
/** Each size of slot is this much larger than the last, which bounds what a slot wastes. */
const SLOT_GROWTH = 1.3;

/** Starts on a whole vertex. */
export interface Slot {
  readonly buffer: GPUBuffer;
  readonly offset: number;
  readonly bytes: number;
}

function slotBytesFor(bytes: number): number {
  let vertices = SMALLEST_SLOT_VERTICES;
  while (vertices * VERTEX_BYTES < bytes) vertices = Math.ceil(vertices * SLOT_GROWTH);
  return vertices * VERTEX_BYTES;
}

export class MeshPool {
  /** All that has been asked of the GPU. It grows to the most ever needed at once, and stays there. */
  bytes = 0;
  /** By their size. */
  private readonly freeSlots = new Map<number, Slot[]>();
  private page: GPUBuffer | undefined;
  private usedOfPage = 0;

  constructor(private readonly device: GPUDevice) {}

  store(data: Uint8Array<ArrayBuffer>): Slot {
    const bytes = slotBytesFor(data.byteLength);
    const slot = this.freeSlots.get(bytes)?.pop() ?? this.createSlot(bytes);
    this.device.queue.writeBuffer(slot.buffer, slot.offset, data);
    return slot;
  }

  /** The slot may be reused at once: writes to it queue behind the frames that are drawing it. */
  release(slot: Slot): void {
    const free = this.freeSlots.get(slot.bytes) ?? [];
    free.push(slot);
    this.freeSlots.set(slot.bytes, free);
  }

  private createSlot(bytes: number): Slot {
    if (!this.page || this.usedOfPage + bytes > this.page.size) {
      const usage = GPUBufferUsage.VERTEX | GPUBufferUsage.INDEX | GPUBufferUsage.COPY_DST;
      this.page = this.device.createBuffer({
        label: 'terrain meshes',
        size: Math.max(PAGE_BYTES, bytes),
        usage,
      });
      this.usedOfPage = 0;
      this.bytes += this.page.size;
    }
    const slot = { buffer: this.page, offset: this.usedOfPage, bytes };
    this.usedOfPage += bytes;
    return slot;
  }
}
