// Colours the inside of a shape from the nearest surface, so that a cut shows what it was made through.
// Distances are measured on a coarse grid: finer colours would multiply the runs, and are seldom seen.
import { bottomOf, colourOf, topOf, type Solid, type SolidWriter } from '../../solid.ts';

const MAX_CELLS_PER_SIDE = 64;
/** Cells grow until the inside cannot add more runs than this. */
const MAX_INNER_RUNS = 16_000_000;

export class InnerColours {
  private readonly cellVoxels: number;
  private readonly sides: number[];
  /** For each cell, with y changing fastest and then x: the nearest colour, and how many cells away it is. */
  private readonly colours: Uint8Array;
  private readonly steps: Uint8Array;

  constructor(shell: Solid) {
    const [width, height, depth] = shell.size;
    this.cellVoxels = Math.ceil(
      Math.max(
        Math.max(...shell.size) / MAX_CELLS_PER_SIDE,
        (width * height * depth) / MAX_INNER_RUNS,
      ),
    );
    this.sides = shell.size.map((side) => Math.ceil(side / this.cellVoxels));
    this.colours = new Uint8Array(this.sides[0] * this.sides[1] * this.sides[2]);
    this.steps = new Uint8Array(this.colours.length);
    this.spread(this.markSurface(shell));
  }

  /** Fills the gap between two runs of a column, whose own colours count wherever they are as near. */
  fillGap(writer: SolidWriter, x: number, z: number, below: number, above: number): void {
    const { cellVoxels } = this;
    const floor = this.floorCellOf(x, z);
    const bottom = topOf(below);
    const top = bottomOf(above);
    const middle = (bottom + top) >> 1;
    for (let y = bottom; y < top;) {
      const level = Math.floor(y / cellVoxels);
      const end = Math.min((level + 1) * cellVoxels, y < middle ? middle : top);
      const toEnd = y < middle ? y - bottom : top - end;
      const isEndNearest = toEnd <= this.steps[floor + level] * cellVoxels;
      const endColour = colourOf(y < middle ? below : above);
      writer.add(y, end, isEndNearest ? endColour : this.colours[floor + level]);
      y = end;
    }
  }

  private floorCellOf(x: number, z: number): number {
    const { cellVoxels, sides } = this;
    return (Math.floor(z / cellVoxels) * sides[0] + Math.floor(x / cellVoxels)) * sides[1];
  }

  /** Gives each cell on the surface its majority colour, by Boyer and Moore's vote, and lists them. */
  private markSurface({ size, starts, runs }: Solid): number[] {
    const { colours, cellVoxels } = this;
    const leads = new Uint32Array(colours.length);
    for (let column = 0; column < starts.length - 1; column++) {
      const floor = this.floorCellOf(column % size[0], Math.floor(column / size[0]));
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        for (let y = bottomOf(runs[at]); y < topOf(runs[at]); y++) {
          const cell = floor + Math.floor(y / cellVoxels);
          if (leads[cell] === 0) colours[cell] = colourOf(runs[at]);
          leads[cell] += colours[cell] === colourOf(runs[at]) ? 1 : -1;
        }
      }
    }
    return [...colours.keys()].filter((cell) => colours[cell] > 0);
  }

  private spread(queue: number[]): void {
    const { colours, steps } = this;
    const [width, height, depth] = this.sides;
    const axes = [
      { stride: 1, side: height },
      { stride: height, side: width },
      { stride: height * width, side: depth },
    ];
    const reach = (from: number, to: number): void => {
      if (colours[to] > 0) return;
      colours[to] = colours[from];
      steps[to] = steps[from] + 1;
      queue.push(to);
    };
    for (const cell of queue) {
      for (const { stride, side } of axes) {
        const place = Math.floor(cell / stride) % side;
        if (place > 0) reach(cell, cell - stride);
        if (place < side - 1) reach(cell, cell + stride);
      }
    }
  }
}
