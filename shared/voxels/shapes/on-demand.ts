// Keeps what is made from shapes, for as long as it is asked for. A slot is whatever wears a shape.
// When its shape changes, it keeps the old result until the new one is ready, so nothing blinks.
import { keyOf, stageKeysOf, type Shape } from './shape.ts';

const KEEP_MS = 30_000;
/** A shape that has not been asked for in this long is not worth starting on. */
const PATIENCE_MS = 2000;
const RETRY_MS = 5000;

interface Slot<Made> {
  shape: Shape;
  key: string;
  rank: number;
  askedMs: number;
  made: Made | undefined;
}

export interface Maker<Made> {
  make(shape: Shape): Promise<Made>;
  onFailure(shape: Shape, error: unknown): void;
}

export class OnDemand<Made extends { key: string }> {
  private readonly slots = new Map<string, Slot<Made>>();
  /** By key. */
  private readonly results = new Map<string, Made>();
  private readonly failedMs = new Map<string, number>();
  private nowMs = 0;
  private sweptMs = 0;
  private isMaking = false;

  constructor(private readonly maker: Maker<Made>) {}

  /** How many slots are waiting for their shapes. */
  get pending(): number {
    return this.waiting().length;
  }

  /** Ask again and again. The lowest rank, such as a distance, is made first. */
  get(name: string, shape: Shape, rank: number): Made | undefined {
    const key = keyOf(shape);
    let slot = this.slots.get(name);
    if (!slot) this.slots.set(name, (slot = { shape, key, rank, askedMs: 0, made: undefined }));
    slot.rank = slot.askedMs === this.nowMs ? Math.min(slot.rank, rank) : rank;
    slot.shape = shape;
    slot.key = key;
    slot.askedMs = this.nowMs;
    return (slot.made = this.results.get(key) ?? slot.made ?? this.findEarlier(shape));
  }

  /** What is at hand for exactly this shape. */
  peek(shape: Shape): Made | undefined {
    return this.results.get(keyOf(shape));
  }

  /** Takes a result that was made elsewhere. It is soon let go, unless a slot asks for it. */
  offer(made: Made): void {
    this.results.set(made.key, made);
  }

  hasFailed(shape: Shape): boolean {
    return this.failedMs.has(keyOf(shape));
  }

  /** Call often. It starts work, and lets go of what is no longer asked for. */
  update(nowMs: number): void {
    this.nowMs = nowMs;
    if (nowMs - this.sweptMs > PATIENCE_MS) this.sweep();
    if (!this.isMaking) void this.makeWaiting();
  }

  /** The shape before its latest cuts, unless it is a piece, which was something else then. */
  private findEarlier(shape: Shape): Made | undefined {
    const born = shape.cuts.findLastIndex(({ tool }) => tool === 'keep') + 1;
    const key = stageKeysOf(shape).findLast((stage, i) => i >= born && this.results.has(stage));
    return key === undefined ? undefined : this.results.get(key);
  }

  private waiting(): Slot<Made>[] {
    const { nowMs } = this;
    return [...this.slots.values()].filter(
      ({ key, askedMs }) =>
        !this.results.has(key) &&
        nowMs - askedMs < PATIENCE_MS &&
        nowMs - (this.failedMs.get(key) ?? -Infinity) > RETRY_MS,
    );
  }

  private async makeWaiting(): Promise<void> {
    this.isMaking = true;
    for (let slots = this.waiting(); slots.length > 0; slots = this.waiting()) {
      const slot = slots.reduce((best, other) => (other.rank < best.rank ? other : best));
      const { key, shape } = slot;
      try {
        // The slot may have moved on meanwhile, but this is nearer to that than what it has.
        this.results.set(key, (slot.made = await this.maker.make(shape)));
        this.failedMs.delete(key);
      } catch (error) {
        if (!this.failedMs.has(key)) this.maker.onFailure(shape, error);
        this.failedMs.set(key, this.nowMs);
      }
    }
    this.isMaking = false;
  }

  private sweep(): void {
    this.sweptMs = this.nowMs;
    for (const [name, { askedMs }] of this.slots)
      if (this.nowMs - askedMs > KEEP_MS) this.slots.delete(name);
    const worn = new Set(Array.from(this.slots.values(), ({ key }) => key));
    for (const known of [this.results, this.failedMs])
      for (const key of known.keys()) if (!worn.has(key)) known.delete(key);
  }
}
