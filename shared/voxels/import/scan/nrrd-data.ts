// Finds and decodes the samples of a NRRD file, which follow its header or lie in files beside it.
import { unzip } from '../../../binary-asset.ts';
import { InputError, checkCount, messageOf } from '../../../errors.ts';
import { findResource, type Source } from '../../../source.ts';
import { MAX_SIDE_VOXELS } from '../../solid.ts';
import { MAX_SCAN_BYTES } from '../limits.ts';
import type { NumberType } from '../number-types.ts';
import { TextReader, decodeText, quote, toPlainBytes } from '../text.ts';
import { readSamples, type Volume } from './volume.ts';

const LINE_FEED = 10;
/** Compressed data may hold this much more than its header promises. */
const SPARE_BYTES = 1 << 20;

export interface NrrdHeader {
  /** By their names, in lower case and without spaces. */
  fields: ReadonlyMap<string, string>;
  /** The lines after "data file: LIST". */
  listed: string[];
  body?: Uint8Array;
}

/** One name, a list, or a pattern with a first number, a last and a step, as in "slice%03d.raw 1 93 1". */
function listDataFiles(field: string, listed: string[]): string[] {
  if (/^LIST\b/.test(field)) return listed;
  const pattern = /^(\S*)%(\d?\d?)d(\S*)\s+(-?\d+)\s+(-?\d+)\s+(-?[1-9]\d*)/.exec(field);
  if (!pattern) return [field];
  const [before, width, after] = pattern.slice(1);
  const [first, last, step] = pattern.slice(4).map(Number);
  const length = Math.floor((last - first) / step) + 1;
  checkCount(length, MAX_SIDE_VOXELS, 'data files');
  return Array.from(
    { length },
    (_, i) => before + String(first + i * step).padStart(Number(width), '0') + after,
  );
}

function skipLines(bytes: Uint8Array, count: number): Uint8Array {
  let start = 0;
  for (let line = 0; line < count && start < bytes.length; line++)
    start = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
  return bytes.subarray(start);
}

function inflate(bytes: Uint8Array, expectedBytes: number): Uint8Array {
  try {
    return unzip(bytes, Math.min(expectedBytes + SPARE_BYTES, MAX_SCAN_BYTES));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`its gzip data is damaged or cut off (${messageOf(error)})`);
  }
}

function decodeHex(bytes: Uint8Array): Uint8Array {
  const digits = decodeText(bytes).replace(/\s/g, '');
  if (/[^\da-f]/i.test(digits)) throw new InputError('its data is not all hexadecimal digits');
  return new Uint8Array(digits.length >> 1).map((_, i) =>
    parseInt(digits.slice(i * 2, i * 2 + 2), 16),
  );
}

function decodeNumbers(bytes: Uint8Array, count: number): Float64Array {
  const reader = new TextReader(decodeText(toPlainBytes(bytes)).replace(/[,;]/g, ' '));
  // No more than the text has room for, whatever the header promises.
  const values = new Float64Array(Math.min(count, Math.ceil(bytes.length / 2)));
  for (let at = 0; at < count; at++) {
    const word = reader.word();
    if (word === undefined)
      throw new InputError(`it is cut off: it has ${at} of its ${count} samples`);
    values[at] = reader.number(word);
  }
  if (reader.word() !== undefined)
    throw new InputError(`it has more than the ${count} samples that its sizes promise`);
  return values;
}

function decodePiece(
  piece: Uint8Array,
  { fields }: NrrdHeader,
  type: NumberType,
  count: number,
): Volume['sampleAt'] {
  const encoding = fields.get('encoding')?.toLowerCase() ?? 'raw';
  const byteSkip = Number(fields.get('byteskip') ?? 0);
  let bytes = skipLines(piece, Number(fields.get('lineskip') ?? 0));
  if (['ascii', 'text', 'txt'].includes(encoding)) {
    const values = decodeNumbers(bytes.subarray(Math.max(byteSkip, 0)), count);
    return (index) => values[index];
  }
  if (encoding === 'gzip' || encoding === 'gz')
    bytes = inflate(bytes, count * type.bytes + (byteSkip || 0));
  else if (encoding === 'hex') bytes = decodeHex(bytes);
  else if (encoding !== 'raw')
    throw new InputError(`its encoding is ${quote(encoding)}; save it as raw, gzip or text`);
  const endian = fields.get('endian')?.toLowerCase();
  if (type.bytes > 1 && endian !== 'little' && endian !== 'big')
    throw new InputError('its header does not say whether its "endian" is little or big');
  // A skip of -1 means that the samples are at the end.
  const data = bytes.subarray(byteSkip < 0 ? -count * type.bytes : byteSkip);
  return readSamples(data, count, type, endian !== 'big');
}

export async function readNrrdData(
  source: Source,
  header: NrrdHeader,
  type: NumberType,
  count: number,
): Promise<Volume['sampleAt']> {
  const field = header.fields.get('datafile');
  if (field === undefined) {
    if (!header.body) throw new InputError('it is cut off: it has no samples after its header');
    return decodePiece(header.body, header, type, count);
  }
  const paths = listDataFiles(field, header.listed);
  const each = count / paths.length;
  if (!Number.isInteger(each))
    throw new InputError(`its ${count} samples cannot be shared among ${paths.length} data files`);
  const pieces: Volume['sampleAt'][] = [];
  let totalBytes = 0;
  for (const path of paths) {
    const bytes = await findResource(source, path);
    if (!bytes)
      throw new InputError(
        `its data file ${quote(path)} is missing; keep that file together with this one`,
      );
    checkCount((totalBytes += bytes.length), MAX_SCAN_BYTES, 'or more bytes in its data files');
    pieces.push(decodePiece(bytes, header, type, each));
  }
  return pieces.length === 1
    ? pieces[0]
    : (index) => pieces[Math.floor(index / each)](index % each);
}
