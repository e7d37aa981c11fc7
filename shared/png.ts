// Reads a PNG's samples at their full depth. The library that writes our PNGs misreads interlaced ones
// of fewer than eight bits, which is what optimisers make of pictures with few colours.
import { unzlibSync } from 'fflate';
import { InputError } from './errors.ts';
import { viewOf } from './voxels/import/number-types.ts';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const MAX_SIDE = 8192;
const HEADER_BYTES = 13;
const INDEXED = 3;
/** By colour type: grey, colour, indexed, grey with alpha, and colour with alpha. */
const CHANNELS: Record<number, number | undefined> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** The first column and row of each pass, and its steps along them. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** The greatest that a sample can be. */
  readonly full: number;
  /** Channels 0 to 3 are red, green, blue and alpha. Pixels count along rows, from the top. */
  readonly sampleAt: (pixel: number, channel: number) => number;
}

interface Layout {
  width: number;
  height: number;
  depth: number;
  channels: number;
  isInterlaced: boolean;
}

export function isPng(bytes: Uint8Array): boolean {
  return SIGNATURE.every((byte, at) => bytes[at] === byte);
}

function refuseDamaged(): never {
  throw new InputError('it is damaged or cut off');
}

/** Gives the contents of all the chunks of one type, joined. */
function readChunks(bytes: Uint8Array, type: string): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let at = SIGNATURE.length; at + 8 <= bytes.length;) {
    const end = at + 8 + viewOf(bytes).getUint32(at);
    const name = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (name === 'IEND') break;
    if (end > bytes.length) refuseDamaged();
    if (name === type) parts.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

function predict(filter: number, left: number, above: number, corner: number): number {
  if (filter < 3) return filter === 0 ? 0 : filter === 1 ? left : above;
  if (filter === 3) return (left + above) >> 1;
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter > 4) refuseDamaged();
  for (let at = 0; at < row.length; at++) {
    const isFirst = at < step;
    row[at] += predict(
      filter,
      isFirst ? 0 : row[at - step],
      above[at],
      isFirst ? 0 : above[at - step],
    );
  }
}

function readSample(row: Uint8Array, index: number, depth: number): number {
  if (depth === 16) return (row[2 * index] << 8) | row[2 * index + 1];
  const bit = index * depth;
  return (row[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

function inflate(packed: Uint8Array, length: number): Uint8Array {
  try {
    const data = unzlibSync(packed, { out: new Uint8Array(length) });
    return data.length === length ? data : refuseDamaged();
  } catch {
    return refuseDamaged();
  }
}

function readSamples(packed: Uint8Array, layout: Layout): Uint8Array | Uint16Array {
  const { width, height, depth, channels, isInterlaced } = layout;
  const passes = (isInterlaced ? ADAM7 : [[0, 0, 1, 1]])
    .filter(([left, top]) => left < width && top < height)
    .map(([left, top, across, down]) => {
      const [columns, rows] = [(width - left) / across, (height - top) / down].map(Math.ceil);
      return {
        left,
        top,
        across,
        down,
        columns,
        rows,
        bytes: Math.ceil((columns * channels * depth) / 8),
      };
    });
  const data = inflate(
    packed,
    passes.reduce((sum, { rows, bytes }) => sum + rows * (bytes + 1), 0),
  );
  const samples = new (depth === 16 ? Uint16Array : Uint8Array)(width * height * channels);
  let at = 0;
  for (const { left, top, across, down, columns, bytes } of passes) {
    let above: Uint8Array = new Uint8Array(bytes);
    for (let y = top; y < height; y += down, at += bytes + 1) {
      const row = data.subarray(at + 1, at + 1 + bytes);
      unfilter(data[at], row, above, Math.ceil((channels * depth) / 8));
      for (let column = 0, index = 0; column < columns; column++) {
        const to = (y * width + left + column * across) * channels;
        for (let i = 0; i < channels; i++) samples[to + i] = readSample(row, index++, depth);
      }
      above = row;
    }
  }
  return samples;
}

/** Throws an InputError. */
export function readPng(bytes: Uint8Array): Pixels {
  const header = readChunks(bytes, 'IHDR');
  if (header.length !== HEADER_BYTES) refuseDamaged();
  const [width, height] = [0, 4].map((at) => viewOf(header).getUint32(at));
  const [depth, type, , , interlace] = header.subarray(8);
  const channels = CHANNELS[type];
  if (!channels || ![1, 2, 4, 8, 16].includes(depth) || width * height === 0) refuseDamaged();
  if (Math.max(width, height) > MAX_SIDE)
    throw new InputError(
      `it is ${width}×${height} pixels, more than the limit of ${MAX_SIDE} a side`,
    );
  const layout = { width, height, depth, channels, isInterlaced: interlace === 1 };
  const samples = readSamples(readChunks(bytes, 'IDAT'), layout);
  const clear = readChunks(bytes, 'tRNS');

  if (type === INDEXED) {
    const palette = readChunks(bytes, 'PLTE');
    if (samples.some((index) => 3 * index >= palette.length)) refuseDamaged();
    const sampleAt = (pixel: number, channel: number): number =>
      channel < 3 ? palette[3 * samples[pixel] + channel] : (clear.at(samples[pixel]) ?? 255);
    return { width, height, full: 255, sampleAt };
  }
  const full = (1 << depth) - 1;
  // Without an alpha channel, one colour may be named as transparent.
  const key = Array.from({ length: clear.length >> 1 }, (_, i) => readSample(clear, i, 16));
  const sampleAt = (pixel: number, channel: number): number => {
    const first = pixel * channels;
    if (channel < 3) return samples[channels < 3 ? first : first + channel];
    if (channels % 2 === 0) return samples[first + channels - 1];
    return key.length > 0 && key.every((sample, i) => sample === samples[first + i]) ? 0 : full;
  };
  return { width, height, full, sampleAt };
}
