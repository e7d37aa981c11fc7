// Writes PNGs of every colour type, depth and filter, interlaced or not.
import CRC32 from 'crc-32';
import { zlibSync } from 'fflate';

const ADAM7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'].map((pass) =>
  Array.from(pass, Number),
);

export interface PngOptions {
  /** 0 grey, 2 colour, 3 indexed, 4 grey with alpha, 6 colour with alpha. */
  type?: number;
  depth?: number;
  isInterlaced?: boolean;
  palette?: number[][];
}

function toWord(value: number) {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
}

function toChunk(name: string, contents: Iterable<number>) {
  const named = Uint8Array.from([...Buffer.from(name), ...contents]);
  return [...toWord(named.length - 4), ...named, ...toWord(CRC32.buf(named))];
}

function toBytes(samples: number[], depth: number) {
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, '0')).join('');
  return (bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
}

function filterRow(kind: number, row: number[], above: (number | undefined)[], step: number) {
  return row.map((byte, at) => {
    const [a, b = 0, c = 0] = [at < step ? 0 : row[at - step], above[at], above[at - step]];
    const [paeth] = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q));
    return (byte - [0, a, b, (a + b) >> 1, paeth][kind]) & 0xff;
  });
}

export function writePng(
  [width, height]: number[],
  samplesAt: (x: number, y: number) => number[],
  { type = 0, depth = 8, isInterlaced = false, palette }: PngOptions = {},
) {
  const step = Math.ceil((samplesAt(0, 0).length * depth) / 8);
  const rows: number[][] = [];
  for (const [left, top, across, down] of isInterlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    const columns = Array.from({ length: width }, (_, x) => x).filter((x) => x % across === left);
    let above: number[] = [];
    for (let y = top; y < height && columns.length > 0; y += down) {
      const row = toBytes(
        columns.flatMap((x) => samplesAt(x, y)),
        depth,
      );
      rows.push([rows.length % 5, ...filterRow(rows.length % 5, row, above, step)]);
      above = row;
    }
  }
  const packed = zlibSync(Uint8Array.from(rows.flat()));
  return Uint8Array.from([
    ...Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    ...toChunk('IHDR', [
      ...toWord(width),
      ...toWord(height),
      depth,
      type,
      0,
      0,
      Number(isInterlaced),
    ]),
    ...(palette ? toChunk('PLTE', palette.flat()) : []),
    ...toChunk('IDAT', packed.subarray(0, 5)),
    ...toChunk('IDAT', packed.subarray(5)),
    ...toChunk('IEND', []),
  ]);
}
