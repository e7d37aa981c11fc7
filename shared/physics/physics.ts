// All of a world's physics: its islands, and the terrain meshes that they collide with.
import { blockKey } from '../terrain/lattice.ts';
import { BlockMesher, forEachBlockChanged } from '../terrain/mesh/block-mesher.ts';
import type { Terrain } from '../terrain/terrain.ts';
import { Island, type IslandSnapshot } from './island.ts';

export class Physics {
  /** Ordered by their lowest entity id. */
  islands: Island[] = [];
  mesher: BlockMesher;

  constructor(terrain: Terrain) {
    this.mesher = new BlockMesher(terrain);
    terrain.onRemake(() => {
      this.mesher = new BlockMesher(terrain);
      for (const island of this.islands) island.fitGround(new Map());
    });
    terrain.onEdit((edit) => {
      if (this.islands.length === 0) return;
      forEachBlockChanged(edit, 0, (x, y, z) => {
        const block = blockKey({ level: 0, x, y, z });
        for (const island of this.islands) island.invalidateGround(block);
      });
    });
  }

  islandOf(id: number): Island | undefined {
    return this.islands.find((island) => island.holds(id));
  }

  save(): IslandSnapshot[] {
    return this.islands.map((island) => island.save());
  }

  restore(saved: readonly IslandSnapshot[]): void {
    this.islands = saved.map((snapshot) => new Island(snapshot.origin, snapshot));
  }

  /** Rapier's memory is not garbage collected. */
  free(): void {
    for (const island of this.islands) island.free();
    this.islands = [];
  }
}
