// Applies the log to grids. Where many edits overlap, their result is baked, so that the next dig
// there costs one edit and not thousands. Bakes are only a cache: each belongs to the terrain of one
// seed and recipe, and can always be made again from the log.
import { GridCache } from '../grid-cache.ts';
import { COARSEST_LEVEL, type GridAddress, type GridLayout } from '../lattice.ts';
import type { EditIndex } from './edit-index.ts';
import { FIRST_PREDICTED_ID, type Edit } from './edit.ts';
import type { EditedGrid } from './edited-grid.ts';
import { forEachGridTouched } from './grid-reach.ts';

/** Fewer edits than this are simply applied again each time. */
const MIN_EDITS_TO_BAKE = 32;
/** An earlier bake trails the latest by one to two times this many edits, to make undoing cheap. */
const UNDO_DEPTH = 128;
const CACHE_BYTES = 96 << 20;

interface Bake {
  bytes: Uint8Array;
  /** How many of the grid's edits it includes. */
  count: number;
}

interface BakedGrid extends GridAddress {
  /** In log order. */
  edits: Edit[];
  /** Oldest first. */
  bakes: Bake[];
}

export class BakedGrids {
  private readonly cache: GridCache<BakedGrid>;

  constructor(
    private readonly layout: GridLayout,
    private readonly index: EditIndex,
    private readonly grid: EditedGrid,
  ) {
    // Two generations of up to three bakes.
    this.cache = new GridCache(Math.floor(CACHE_BYTES / (2 * 3 * grid.byteCount)));
  }

  /** The edits that may change a grid, in log order. */
  editsIn(address: GridAddress): readonly Edit[] {
    if (this.index.size === 0) return [];
    const { level, x, y, z } = address;
    const known = this.cache.get(level, x, y, z);
    if (known) return known.edits;
    const edits = this.index.touching(this.layout, address);
    if (edits.length >= MIN_EDITS_TO_BAKE) this.cache.add({ level, x, y, z, edits, bakes: [] });
    return edits;
  }

  /** Leaves the edited samples in the grid. `edits` comes from `editsIn`, and `sampleUntouched` gives a pointer. */
  apply(address: GridAddress, edits: readonly Edit[], sampleUntouched: () => number): void {
    const { grid } = this;
    const bakes = this.cache.get(address.level, address.x, address.y, address.z)?.bakes;
    const latest = bakes?.at(-1);
    if (latest) grid.bytes.set(latest.bytes);
    else grid.reset(sampleUntouched());

    let applied = latest?.count ?? 0;
    const applyUpTo = (count: number): void => {
      for (; applied < count; applied++) grid.apply(address, edits[applied]);
    };
    // Predicted edits are about to be replaced by confirmed ones, so they are never baked.
    const confirmed = edits.findLastIndex((edit) => edit.id < FIRST_PREDICTED_ID) + 1;
    for (const count of [confirmed - UNDO_DEPTH, confirmed]) {
      if (!bakes || count <= applied) continue;
      applyUpTo(count);
      this.keep(bakes, count);
    }
    applyUpTo(edits.length);
  }

  /** Call after an edit has been added to the index or removed from it. */
  update(edit: Edit, change: 'added' | 'removed'): void {
    if (this.cache.isEmpty) return;
    for (let level = 0; level <= COARSEST_LEVEL + 1; level++) {
      forEachGridTouched(edit, this.layout, level, (x, y, z) => {
        const baked = this.cache.get(level, x, y, z);
        if (!baked) return;
        const place = baked.edits.findLastIndex((other) => other.id < edit.id) + 1;
        if (change === 'added') baked.edits.splice(place, 0, edit);
        else baked.edits.splice(place, 1);
        while ((baked.bakes.at(-1)?.count ?? 0) > place) baked.bakes.pop();
      });
    }
  }

  /** Overwrites the latest bake, unless that one is due to become an earlier one. */
  private keep(bakes: Bake[], count: number): void {
    const latestIsSpare =
      bakes.length >= 2 &&
      bakes[bakes.length - 1].count - bakes[bakes.length - 2].count < UNDO_DEPTH;
    const reused = latestIsSpare ? bakes.pop() : bakes.length === 3 ? bakes.shift() : undefined;
    const bytes = reused?.bytes ?? new Uint8Array(this.grid.byteCount);
    bytes.set(this.grid.bytes);
    bakes.push({ bytes, count });
  }
}
