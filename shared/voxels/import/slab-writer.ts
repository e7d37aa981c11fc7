// Builds a solid one slab at a time. A slab is all the voxels with one z, which may be set in any order.
import { InputError } from '../../errors.ts';
import { SolidWriter, type Size, type Solid } from '../solid.ts';
import { MAX_RUNS } from './limits.ts';

export function checkRunCount(runs: number): void {
  if (runs > MAX_RUNS)
    throw new InputError('it has too much detail to keep at this resolution; choose a lower one');
}

export class SlabWriter {
  private readonly writer: SolidWriter;
  private readonly wordsPerColumn: number;
  /** A bit for each voxel that is set, so that air is passed over 32 voxels at a time. */
  private readonly filled: Int32Array;
  private readonly colours: Uint8Array;
  private runCount = 0;

  constructor(private readonly size: Size) {
    this.writer = new SolidWriter(size);
    this.wordsPerColumn = Math.ceil(size[1] / 32);
    this.filled = new Int32Array(size[0] * this.wordsPerColumn);
    this.colours = new Uint8Array(size[0] * size[1]);
  }

  has(x: number, y: number): boolean {
    return (this.filled[x * this.wordsPerColumn + (y >> 5)] & (1 << (y & 31))) !== 0;
  }

  set(x: number, y: number, colour: number): void {
    this.filled[x * this.wordsPerColumn + (y >> 5)] |= 1 << (y & 31);
    this.colours[x * this.size[1] + y] = colour;
  }

  endSlab(): void {
    for (let x = 0; x < this.size[0]; x++) this.endColumn(x);
    this.filled.fill(0);
    checkRunCount(this.runCount);
  }

  finish(): Solid {
    return this.writer.finish();
  }

  private endColumn(x: number): void {
    const { filled, colours, wordsPerColumn, writer, size } = this;
    let top = 0;
    let lastColour = 0;
    for (let word = 0; word < wordsPerColumn; word++) {
      for (let bits = filled[x * wordsPerColumn + word]; bits !== 0; bits &= bits - 1) {
        const y = word * 32 + 31 - Math.clz32(bits & -bits);
        const colour = colours[x * size[1] + y];
        if (y !== top || colour !== lastColour) this.runCount++;
        writer.add(y, y + 1, colour);
        top = y + 1;
        lastColour = colour;
      }
    }
    writer.endColumn();
  }
}
