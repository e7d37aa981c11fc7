// A set of the square blocks that a picture is cut into.
import type { Area } from '../area.ts';

export const BLOCK_PIXELS = 16;

export class Blocks {
  readonly columns: number;
  readonly rows: number;
  /** Row by row, 1 for a block that is in the set. */
  readonly flags: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.columns = Math.ceil(width / BLOCK_PIXELS);
    this.rows = Math.ceil(height / BLOCK_PIXELS);
    this.flags = new Uint8Array(this.columns * this.rows);
  }

  /** Of all the picture's blocks. */
  get share(): number {
    return this.flags.reduce((sum, flag) => sum + flag, 0) / this.flags.length;
  }

  /** Adds those that an area of pixels touches. It may reach beyond the picture. */
  addArea({ left, top, right, bottom }: Area): void {
    const { columns, rows, flags } = this;
    const first = Math.max(0, Math.floor(left / BLOCK_PIXELS));
    const end = Math.min(columns, Math.ceil(right / BLOCK_PIXELS));
    if (first >= end) return;
    const endRow = Math.min(rows, Math.ceil(bottom / BLOCK_PIXELS));
    for (let row = Math.max(0, Math.floor(top / BLOCK_PIXELS)); row < endRow; row++)
      flags.fill(1, row * columns + first, row * columns + end);
  }

  with(...others: Blocks[]): Blocks {
    const union = new Blocks(this.width, this.height);
    for (const { flags } of [this, ...others])
      flags.forEach((flag, block) => (union.flags[block] |= flag));
    return union;
  }

  /** As a few rectangles of pixels that do not overlap: runs along the rows, joined to equal runs above. */
  toAreas(): Area[] {
    const { columns, rows, flags, width, height } = this;
    const areas: Area[] = [];
    const lastByColumn = new Map<number, Area>();
    for (let row = 0; row < rows; row++) {
      const top = row * BLOCK_PIXELS;
      const bottom = Math.min(height, top + BLOCK_PIXELS);
      for (let column = 0; column < columns; column++) {
        if (!flags[row * columns + column]) continue;
        const left = column * BLOCK_PIXELS;
        while (column < columns && flags[row * columns + column]) column++;
        const right = Math.min(width, column * BLOCK_PIXELS);
        const above = lastByColumn.get(left);
        if (above?.bottom === top && above.right === right) above.bottom = bottom;
        else {
          const area = { left, top, right, bottom };
          lastByColumn.set(left, area);
          areas.push(area);
        }
      }
    }
    return areas;
  }
}
