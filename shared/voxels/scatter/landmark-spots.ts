// The spots of a rule that is `at` landmarks: one at the middle of each.
import { hashCell } from '../../maths/hash.ts';
import type { Scatter } from '../../terrain/field/scatter.ts';
import { VOXEL_METRES } from '../../terrain/lattice.ts';
import type { Spot, SpotSource } from './spots.ts';

/** A site's id comes from its cell, and these are the smallest that ids have room for. */
const CELL_METRES = 2;

export class LandmarkSpots implements SpotSource {
  constructor(
    private readonly seed: number,
    private readonly scatters: readonly Scatter[],
  ) {}

  firstCellFrom(metres: number): number {
    return Math.floor(metres / CELL_METRES);
  }

  /** They are few, so all are given whatever their ranks. */
  within(left: number, near: number, span: number): Spot[] {
    const spots = new Map<number, Spot>();
    for (const scatter of this.scatters) {
      for (const { x, z } of scatter.solidsOver(left, near, span, VOXEL_METRES)) {
        if (x < left || x >= left + span || z < near || z >= near + span) continue;
        const [column, row] = [this.firstCellFrom(x), this.firstCellFrom(z)];
        const hash = hashCell(this.seed, column, row);
        if (!spots.has(hash)) spots.set(hash, { column, row, hash, x, z });
      }
    }
    return [...spots.values()];
  }

  isCrowded(): boolean {
    return false;
  }
}
