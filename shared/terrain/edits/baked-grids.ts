// Applies the log to grids. Where many edits overlap, their result is baked, so that the next dig
// there costs one edit and not thousands. Bakes are only a cache: each belongs to the terrain of one
// seed and recipe, and can always be made again from the log.
import { GridCache } from '../grid-cache.ts';
import { COARSEST_LEVEL, type GridAddress, type GridLayout } from '../lattice.ts';
import { applyEdit, type Samples } from './apply-edit.ts';
import { forEachGridTouched, type EditIndex } from './edit-index.ts';
import { FIRST_PREDICTED_ID, type Edit } from './edit.ts';

/** Fewer edits than this are simply applied again each time. */
const MIN_EDITS_TO_BAKE = 12;
/** An earlier bake trails the latest by one to two times this many edits, to make undoing cheap. */
const UNDO_DEPTH = 128;
const CACHE_BYTES = 96 << 20;

interface Bake extends Samples {
  /** How many of the grid's edits it includes. */
  count: number;
}

interface BakedGrid extends GridAddress {
  /** In log order. */
  edits: Edit[];
  /** Oldest first. */
  bakes: Bake[];
}

function copySamples(to: Samples, from: Samples): void {
  to.density.set(from.density);
  to.paint.set(from.paint);
}

export class BakedGrids {
  private readonly cache: GridCache<BakedGrid>;

  constructor(
    private readonly layout: GridLayout,
    private readonly index: EditIndex,
  ) {
    // Two generations of up to three bakes, at six bytes a sample.
    this.cache = new GridCache(Math.floor(CACHE_BYTES / (2 * 3 * 6 * layout.count)));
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

  /** Turns a grid's untouched samples into its edited ones. `edits` comes from `editsIn`. */
  apply(samples: Samples, address: GridAddress, edits: readonly Edit[]): void {
    const bakes = this.cache.get(address.level, address.x, address.y, address.z)?.bakes;
    let applied = 0;
    const applyUpTo = (count: number): void => {
      for (; applied < count; applied++) applyEdit(samples, this.layout, address, edits[applied]);
    };
    if (bakes) {
      const latest = bakes.at(-1);
      if (latest) copySamples(samples, latest);
      applied = latest?.count ?? 0;
      // Predicted edits are about to be replaced by confirmed ones, so they are never baked.
      const confirmed = edits.findLastIndex((edit) => edit.id < FIRST_PREDICTED_ID) + 1;
      for (const count of [confirmed - UNDO_DEPTH, confirmed]) {
        if (count <= applied) continue;
        applyUpTo(count);
        this.keep(bakes, samples, count);
      }
    }
    applyUpTo(edits.length);
  }

  /** Call after an edit has been added to the index or removed from it. */
  update(edit: Edit, change: 'added' | 'removed'): void {
    if (this.cache.isEmpty) return;
    for (let level = 0; level <= COARSEST_LEVEL + 1; level++) {
      forEachGridTouched(edit, this.layout, level, (x, y, z) => {
        const grid = this.cache.get(level, x, y, z);
        if (!grid) return;
        const place = grid.edits.findLastIndex((other) => other.id < edit.id) + 1;
        if (change === 'added') grid.edits.splice(place, 0, edit);
        else grid.edits.splice(place, 1);
        while ((grid.bakes.at(-1)?.count ?? 0) > place) grid.bakes.pop();
      });
    }
  }

  /** Overwrites the latest bake, unless that one is due to become an earlier one. */
  private keep(bakes: Bake[], samples: Samples, count: number): void {
    const latestIsSpare =
      bakes.length >= 2 &&
      bakes[bakes.length - 1].count - bakes[bakes.length - 2].count < UNDO_DEPTH;
    const reused = latestIsSpare ? bakes.pop() : bakes.length === 3 ? bakes.shift() : undefined;
    const bake = reused ?? {
      count,
      density: new Float32Array(this.layout.count),
      paint: new Uint16Array(this.layout.count),
    };
    bake.count = count;
    copySamples(bake, samples);
    bakes.push(bake);
  }
}
