// The wrapping of every binary asset: a gzipped MessagePack map with a format and a version, whose arrays
// of numbers are little-endian bytes.
import { decode, encode } from '@msgpack/msgpack';
import { Gunzip, gzipSync } from 'fflate';
import { z } from 'zod';
import { checkFormat, validate } from './documents.ts';
import { InputError, messageOf } from './errors.ts';

/** Deflate expands at most a thousandfold, so a slice of this size cannot run far past the limit. */
const SLICE_BYTES = 16 << 10;

export interface AssetKind<Asset> {
  /** As in "it is not a character file". */
  noun: string;
  format: string;
  version: number;
  schema: z.ZodType<Asset>;
  maxBytes: number;
  maxUnpackedBytes: number;
}

interface ArrayType<Values> {
  new (buffer: ArrayBuffer): Values;
  BYTES_PER_ELEMENT: number;
}

export function arrayOf<Values>(type: ArrayType<Values>): z.ZodType<Values> {
  return z
    .instanceof(Uint8Array, { error: 'must be binary data' })
    .refine(({ length }) => length % type.BYTES_PER_ELEMENT === 0, 'ends partway through a number')
    .transform((bytes) => new type(new Uint8Array(bytes).buffer));
}

function checkSize(bytes: number, limit: number, phrase: string): void {
  if (bytes > limit) throw new InputError(`${phrase} more than the limit of ${limit >> 20} MB`);
}

export function isGzipped(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** Stops with an InputError as soon as the result passes `maxBytes`. */
export function unzip(bytes: Uint8Array, maxBytes: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((piece) => {
    size += piece.length;
    checkSize(size, maxBytes, 'it unpacks to');
    pieces.push(piece);
  });
  for (let at = 0; at < bytes.length; at += SLICE_BYTES)
    stream.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);
  return joinBytes(pieces);
}

/** The same fields always give the same bytes, and so the same hash. */
export function encodeAsset(kind: AssetKind<unknown>, fields: object): Uint8Array {
  const { noun, format, version } = kind;
  const packed = encode({ format, version, ...fields }, { ignoreUndefined: true });
  checkSize(packed.length, kind.maxUnpackedBytes, `as a ${noun} it unpacks to`);
  const bytes = gzipSync(packed, { mtime: 0 });
  checkSize(bytes.length, kind.maxBytes, `as a ${noun} it takes`);
  return bytes;
}

export function decodeAsset<Asset>(kind: AssetKind<Asset>, bytes: Uint8Array): Asset {
  checkSize(bytes.length, kind.maxBytes, 'it is');
  if (!isGzipped(bytes)) throw new InputError(`it is not a ${kind.noun} file`);
  let document: unknown;
  try {
    document = decode(unzip(bytes, kind.maxUnpackedBytes), {
      maxArrayLength: 1 << 16,
      maxMapLength: 64,
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`it is damaged or cut off (${messageOf(error)})`);
  }
  checkFormat(document, kind.format, kind.version);
  return validate(kind.schema, document);
}
