// Where a rule might put things, from hashes alone: one spot in each cell, less those that crowd
// a neighbour (Bertil Matérn's second hard-core process). No rows show, and none are too close.
import { hashCell, randomFrom } from '../../maths/hash.ts';

/** The least gap between two spots, in cells. */
const GAP_CELLS = 0.55;

/** What each of a spot's random numbers decides. */
export const Draw = { x: 0, z: 1, rank: 2, chance: 3, object: 4, scale: 5, turn: 6, variant: 7 };

export interface Spot {
  readonly column: number;
  readonly row: number;
  readonly hash: number;
  /** In whole metres. */
  readonly x: number;
  readonly z: number;
}

export type SpotSource = Pick<Spots, 'firstCellFrom' | 'within' | 'isCrowded'>;

export class Spots {
  constructor(
    private readonly seed: number,
    private readonly cell: number,
  ) {}

  /** The first cell on either axis whose spot can be at or after this whole metre. */
  firstCellFrom(metres: number): number {
    return Math.floor(metres / this.cell);
  }

  /** The spots in a square that starts at (left, near), whose ranks are at most `lastRank`. */
  within(left: number, near: number, span: number, lastRank = 1): Spot[] {
    const { cell, seed } = this;
    const spots: Spot[] = [];
    for (let row = this.firstCellFrom(near); row * cell < near + span; row++) {
      for (let column = this.firstCellFrom(left); column * cell < left + span; column++) {
        const hash = hashCell(seed, column, row);
        if (randomFrom(hash, Draw.rank) > lastRank) continue;
        const x = this.place(column, hash, Draw.x);
        const z = this.place(row, hash, Draw.z);
        if (x >= left && x < left + span && z >= near && z < near + span)
          spots.push({ column, row, hash, x, z });
      }
    }
    return spots;
  }

  /** Of two that are too close, the lower rank stays. */
  isCrowded(spot: Spot): boolean {
    const gap = GAP_CELLS * this.cell;
    const rank = randomFrom(spot.hash, Draw.rank);
    for (let row = spot.row - 1; row <= spot.row + 1; row++) {
      for (let column = spot.column - 1; column <= spot.column + 1; column++) {
        const hash = hashCell(this.seed, column, row);
        if (randomFrom(hash, Draw.rank) >= rank) continue;
        const x = this.place(column, hash, Draw.x) - spot.x;
        const z = this.place(row, hash, Draw.z) - spot.z;
        if (x * x + z * z < gap * gap) return true;
      }
    }
    return false;
  }

  private place(index: number, hash: number, draw: number): number {
    return Math.floor((index + randomFrom(hash, draw)) * this.cell);
  }
}
