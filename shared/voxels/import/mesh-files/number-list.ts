// A list of numbers that grows, kept off the heap since a mesh may have tens of millions.

export class NumberList<Values extends Int32Array | Float32Array | Float64Array> {
  length = 0;
  private values: Values;

  constructor(private readonly type: new (length: number) => Values) {
    this.values = new type(256);
  }

  push(value: number): void {
    this.set(this.length, value);
  }

  /** Any places that this passes over hold 0. */
  set(at: number, value: number): void {
    if (at >= this.values.length) {
      const full = this.values;
      this.values = new this.type(at * 2);
      this.values.set(full);
    }
    this.values[at] = value;
    this.length = Math.max(this.length, at + 1);
  }

  view(): Values {
    return this.values.subarray(0, this.length) as Values;
  }
}
