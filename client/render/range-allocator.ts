// Hands out parts of a fixed range, first fit, and joins the gaps that are given back.

export class RangeAllocator {
  /** In order, and never touching. */
  private readonly gaps: { start: number; end: number }[];
  private readonly lengths = new Map<number, number>();

  constructor(length: number) {
    this.gaps = [{ start: 0, end: length }];
  }

  /** Returns the start, or nothing if no gap is long enough. */
  allocate(length: number): number | undefined {
    const index = this.gaps.findIndex(({ start, end }) => end - start >= length);
    if (index < 0) return undefined;
    const gap = this.gaps[index];
    const { start } = gap;
    gap.start += length;
    if (gap.start === gap.end) this.gaps.splice(index, 1);
    this.lengths.set(start, length);
    return start;
  }

  free(start: number): void {
    const { gaps } = this;
    const freed = { start, end: start + (this.lengths.get(start) ?? 0) };
    this.lengths.delete(start);
    let index = gaps.findLastIndex(({ end }) => end <= start) + 1;
    if (gaps.at(index)?.start === freed.end) freed.end = gaps.splice(index, 1)[0].end;
    if (index > 0 && gaps[index - 1].end === start) freed.start = gaps.splice(--index, 1)[0].start;
    gaps.splice(index, 0, freed);
  }
}
