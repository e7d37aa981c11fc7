// Finds who is near, among entities that have been sorted into squares.
import type { VectorComponent } from '../entities.ts';
import { lengthOf } from '../maths/vector.ts';

export class Crowd {
  private readonly squares = new Map<number, number[]>();

  /** No search may reach farther than `metres`. */
  constructor(
    private readonly Position: VectorComponent,
    eids: readonly number[],
    private readonly metres: number,
  ) {
    for (const eid of eids) {
      const key = this.keyAt(Position.x[eid], Position.z[eid], 0, 0);
      const square = this.squares.get(key);
      if (square) square.push(eid);
      else this.squares.set(key, [eid]);
    }
  }

  /** Across the ground. With no one in reach, the eid is -1 and the gap infinite. */
  nearest(x: number, z: number, except = -1): { eid: number; gap: number } {
    const { Position } = this;
    const found = { eid: -1, gap: Infinity };
    for (let row = -1; row <= 1; row++) {
      for (let column = -1; column <= 1; column++) {
        for (const eid of this.squares.get(this.keyAt(x, z, column, row)) ?? []) {
          const gap = lengthOf(Position.x[eid] - x, 0, Position.z[eid] - z);
          if (gap >= found.gap || gap > this.metres || eid === except) continue;
          found.eid = eid;
          found.gap = gap;
        }
      }
    }
    return found;
  }

  /** Exact anywhere within the world's limits. */
  private keyAt(x: number, z: number, column: number, row: number): number {
    return (Math.floor(x / this.metres) + column) * 0x800_0000 + Math.floor(z / this.metres) + row;
  }
}
