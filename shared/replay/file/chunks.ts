// A replay file is a signature and then chunks, each deflated and checksummed by itself, so that it can be
// written as it goes and read up to any cut. Little-endian:
//
//   signature  "OVERHANG REPLAY\n", the version (u16), the version with its bits flipped (u16)
//   chunk      kind (u8), key (u32), ticks (u8), packed and unpacked lengths (2 × u32),
//              CRC-32 of the packed bytes, CRC-32 of these 18 bytes, the packed bytes
import { decode } from '@msgpack/msgpack';
import CRC32 from 'crc-32';
import { deflateSync, inflateSync, strToU8 } from 'fflate';
import type { z } from 'zod';
import { validate } from '../../documents.ts';
import { InputError, messageOf } from '../../errors.ts';

const REPLAY_VERSION = 1;
export const MAX_REPLAY_BYTES = 1024 << 20;
/** For the sum of its chunks, and for any one of them. */
const MAX_UNPACKED_BYTES = 2 * MAX_REPLAY_BYTES;
const MAX_CHUNK_BYTES = 256 << 20;

/** Stored by position, so new kinds go at the end. A chunk's key is its first tick, or a blob's number. */
const KINDS = [
  ...(['header', 'keyframe', 'states', 'checkpoint', 'inputs', 'events'] as const),
  ...(['blob', 'file', 'report', 'camera', 'index'] as const),
];
export type ChunkKind = (typeof KINDS)[number];

const MAGIC = strToU8('OVERHANG REPLAY\n');
const SIGNATURE_BYTES = MAGIC.length + 4;
const CHECKED_BYTES = 18;
const HEAD_BYTES = CHECKED_BYTES + 4;

export interface ChunkLabel {
  readonly kind: ChunkKind;
  readonly key: number;
  /** How many ticks it covers. */
  readonly ticks: number;
}

/** One on its way to a file. */
export interface Chunk extends ChunkLabel {
  readonly bytes: Promise<Uint8Array>;
  /** The blobs that it refers to, and the hashes of the world's files that it does. */
  readonly blobs: readonly Chunk[];
  readonly files: readonly string[];
}

/** One that has been found in a file. */
export interface FoundChunk extends ChunkLabel {
  readonly offset: number;
  readonly packed: Uint8Array;
  readonly unpackedBytes: number;
}

export type Deflate = (body: Uint8Array) => Promise<Uint8Array>;

export const deflateHere: Deflate = (body) => Promise.resolve(deflateSync(body, { level: 9 }));

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function createSignature(): Uint8Array {
  const bytes = new Uint8Array(SIGNATURE_BYTES);
  bytes.set(MAGIC);
  viewOf(bytes).setUint16(MAGIC.length, REPLAY_VERSION, true);
  viewOf(bytes).setUint16(MAGIC.length + 2, ~REPLAY_VERSION, true);
  return bytes;
}

export function frameChunk(
  { kind, key, ticks }: ChunkLabel,
  packed: Uint8Array,
  unpackedBytes: number,
): Uint8Array {
  const bytes = new Uint8Array(HEAD_BYTES + packed.length);
  const view = viewOf(bytes);
  view.setUint8(0, KINDS.indexOf(kind));
  view.setUint32(1, key, true);
  view.setUint8(5, ticks);
  view.setUint32(6, packed.length, true);
  view.setUint32(10, unpackedBytes, true);
  view.setInt32(14, CRC32.buf(packed), true);
  view.setInt32(CHECKED_BYTES, CRC32.buf(bytes.subarray(0, CHECKED_BYTES)), true);
  bytes.set(packed, HEAD_BYTES);
  return bytes;
}

export function createChunk(
  deflate: Deflate,
  parts: Pick<Chunk, 'kind'> & Partial<Omit<Chunk, 'bytes'>>,
  body: Uint8Array,
): Chunk {
  const label = { key: 0, ticks: 0, blobs: [], files: [], ...parts };
  const { length } = body;
  return { ...label, bytes: deflate(body).then((packed) => frameChunk(label, packed, length)) };
}

function checkSignature(bytes: Uint8Array): void {
  if (bytes.length === 0) throw new InputError('it is empty');
  if (!MAGIC.subarray(0, bytes.length).every((byte, i) => bytes[i] === byte))
    throw new InputError('it is not an Overhang replay');
  if (bytes.length < SIGNATURE_BYTES) return;
  const version = viewOf(bytes).getUint16(MAGIC.length, true);
  if (version + viewOf(bytes).getUint16(MAGIC.length + 2, true) !== 0xffff)
    throw new InputError('it is damaged: its version cannot be read');
  if (version > REPLAY_VERSION)
    throw new InputError(
      `it is from a newer version of Overhang (format ${version}; this one reads up to ${REPLAY_VERSION})`,
    );
}

function checkUnpacked(what: string, bytes: number, limit: number): void {
  if (bytes > limit)
    throw new InputError(`${what} unpacks to more than the limit of ${limit / (1 << 20)} MB`);
}

/** Checks every chunk up to the index, or up to a cut. Nothing is unpacked. */
export function findChunks(bytes: Uint8Array): FoundChunk[] {
  checkSignature(bytes);
  const view = viewOf(bytes);
  const chunks: FoundChunk[] = [];
  // A machine that loses power can leave zeros where the last writes should be.
  const written = bytes.findLastIndex((byte) => byte !== 0) + 1;
  let total = 0;
  for (let offset = SIGNATURE_BYTES; offset + HEAD_BYTES <= written;) {
    const damaged = `it is damaged: the checksum of the part at byte ${offset} is wrong`;
    const head = bytes.subarray(offset, offset + CHECKED_BYTES);
    if (CRC32.buf(head) !== view.getInt32(offset + CHECKED_BYTES, true))
      throw new InputError(damaged);
    const end = offset + HEAD_BYTES + view.getUint32(offset + 6, true);
    if (end > bytes.length) break;
    const packed = bytes.subarray(offset + HEAD_BYTES, end);
    if (CRC32.buf(packed) !== view.getInt32(offset + 14, true)) {
      if (written < end) break;
      throw new InputError(damaged);
    }
    const unpackedBytes = view.getUint32(offset + 10, true);
    checkUnpacked('a part of it', unpackedBytes, MAX_CHUNK_BYTES);
    checkUnpacked('it', (total += unpackedBytes), MAX_UNPACKED_BYTES);
    const kind = KINDS.at(head[0]);
    const key = view.getUint32(offset + 1, true);
    if (kind) chunks.push({ kind, key, ticks: head[5], offset, packed, unpackedBytes });
    if (kind === 'index') break;
    offset = end;
  }
  return chunks;
}

/** Unpacks a chunk, which can never take more memory than it has declared, and puts any fault down to the file. */
export function readChunk<Body, Result>(
  chunk: FoundChunk,
  schema: z.ZodType<Body>,
  use: (body: Body) => Result,
): Result {
  try {
    const body = inflateSync(chunk.packed, { out: new Uint8Array(chunk.unpackedBytes + 1) });
    if (body.length !== chunk.unpackedBytes)
      throw new InputError('it does not unpack to the size that it states');
    return use(validate(schema, decode(body)));
  } catch (error) {
    const cause = messageOf(error);
    if (cause.startsWith('it is damaged')) throw error;
    throw new InputError(`it is damaged: the ${chunk.kind} at byte ${chunk.offset}: ${cause}`);
  }
}
