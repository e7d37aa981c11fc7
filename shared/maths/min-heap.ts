// A queue of whole numbers that gives back the one with the least key first.

export class MinHeap {
  private readonly entries: { item: number; key: number }[] = [];

  push(item: number, key: number): void {
    const { entries } = this;
    let at = entries.length;
    for (; at > 0 && entries[(at - 1) >> 1].key > key; at = (at - 1) >> 1)
      entries[at] = entries[(at - 1) >> 1];
    entries[at] = { item, key };
  }

  pop(): { item: number; key: number } | undefined {
    const { entries } = this;
    const least = entries.at(0);
    const last = entries.pop();
    if (!last || entries.length === 0) return least;
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1].key < entries[child].key) child++;
      if (entries[child].key >= last.key) break;
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = last;
    return least;
  }
}
