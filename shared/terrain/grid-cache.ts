// A bounded cache of things that belong to one grid each.
import { hashCell, mixHash } from '../maths/hash.ts';
import type { GridAddress } from './lattice.ts';

/** Small enough to be a fast map key. Two addresses that share one simply evict each other. */
function keyOf(level: number, x: number, y: number, z: number): number {
  return mixHash(hashCell(x, y, z), level) >> 2;
}

/** Two generations stand in for least-recently-used: whatever goes unused for a whole one is dropped. */
export class GridCache<Entry extends GridAddress> {
  private young = new Map<number, Entry>();
  private old = new Map<number, Entry>();

  constructor(private readonly generationSize: number) {}

  get isEmpty(): boolean {
    return this.young.size === 0 && this.old.size === 0;
  }

  get(level: number, x: number, y: number, z: number): Entry | undefined {
    const key = keyOf(level, x, y, z);
    const recent = this.young.get(key);
    const entry = recent ?? this.old.get(key);
    if (entry?.level !== level || entry.x !== x || entry.y !== y || entry.z !== z) return undefined;
    if (!recent) this.add(entry);
    return entry;
  }

  add(entry: Entry): void {
    const key = keyOf(entry.level, entry.x, entry.y, entry.z);
    this.old.delete(key);
    if (this.young.size >= this.generationSize) {
      this.old = this.young;
      this.young = new Map();
    }
    this.young.set(key, entry);
  }

  clear(): void {
    this.young.clear();
    this.old.clear();
  }

  delete(level: number, x: number, y: number, z: number): void {
    const key = keyOf(level, x, y, z);
    this.young.delete(key);
    this.old.delete(key);
  }
}
