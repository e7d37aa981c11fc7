// Whole numbers of up to 52 bits, in as few bytes as each needs: seven bits a byte, lowest first.
// Signed ones are folded so that small numbers of either sign stay small.
import { InputError } from '../../errors.ts';

const MORE = 0x80;

export class VarintWriter {
  private bytes = new Uint8Array(1024);
  private length = 0;

  unsigned(value: number): void {
    if (this.length + 8 > this.bytes.length) {
      const full = this.bytes;
      this.bytes = new Uint8Array(full.length * 2);
      this.bytes.set(full);
    }
    let left = value;
    for (; left >= MORE; left = Math.floor(left / MORE))
      this.bytes[this.length++] = MORE + (left % MORE);
    this.bytes[this.length++] = left;
  }

  signed(value: number): void {
    this.unsigned(value < 0 ? -2 * value - 1 : 2 * value);
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

export class VarintReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  unsigned(most = Number.MAX_SAFE_INTEGER): number {
    let value = 0;
    for (let scale = 1, byte = MORE; byte >= MORE; scale *= MORE) {
      if (this.isDone) throw new InputError('its numbers end too soon');
      byte = this.bytes[this.at++];
      value += (byte & ~MORE) * scale;
    }
    if (!(value <= most)) throw new InputError('a number is out of range');
    return value;
  }

  signed(): number {
    const folded = this.unsigned();
    return folded % 2 === 0 ? folded / 2 : -(folded + 1) / 2;
  }
}
