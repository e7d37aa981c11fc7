// The layout of a PLY file, after Greg Turk, "The PLY Polygon File Format": a header that lists elements
// and their properties, and then the values, as text or in either byte order.
import { InputError, checkCount } from '../../../errors.ts';
import { MAX_TRIANGLES, MAX_VERTICES } from '../limits.ts';
import { findNumberType, viewOf, type NumberType } from '../number-types.ts';
import { TextReader, decodeText, quote, splitHeader, splitWords, toPlainBytes } from '../text.ts';

const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'];

interface Property {
  name: string;
  type: NumberType;
  /** Only a list has one. */
  lengthType?: NumberType;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

/** The values of each of an element's properties. One that is not a list has one. */
export type Row = readonly (readonly number[])[];

export interface PlyFile {
  elements: Element[];
  /** The images that MeshLab's comments name. */
  textures: string[];
  /** Must be called for each element in turn. A row is valid only until the next. */
  readRows(element: Element, use: (row: Row) => void): void;
}

/** Gives nothing once the data has run out. */
type ReadValue = (type: NumberType) => number | undefined;

function readProperty(words: readonly string[], line: string): Property {
  const typeAt = (at: number): NumberType => {
    const type = findNumberType(words.at(at) ?? '');
    if (!type || words.length < at + 2)
      throw new InputError(`its header has a property that cannot be read: ${quote(line)}`);
    return type;
  };
  return words[1] === 'list'
    ? { lengthType: typeAt(2), type: typeAt(3), name: words[4] }
    : { type: typeAt(1), name: words[2] };
}

function readElements(lines: readonly string[]): Element[] {
  const elements: Element[] = [];
  for (const line of lines) {
    const words = splitWords(line.toLowerCase());
    // Some exporters leave remarks unmarked, but a garbled line would change what the values mean.
    if (words[0] !== 'comment' && /[^\P{Cc}\t]/u.test(line))
      throw new InputError(`its header has a damaged line: ${quote(line)}`);
    if (words[0] === 'property') elements.at(-1)?.properties.push(readProperty(words, line));
    if (words[0] !== 'element') continue;
    const [name, count] = [words[1], Number(words[2])];
    if (!Number.isInteger(count) || count < 0)
      throw new InputError(`its header has an element with no proper count: ${quote(line)}`);
    if (name === 'vertex') checkCount(count, MAX_VERTICES, 'vertices');
    if (name === 'face') checkCount(count, MAX_TRIANGLES, 'faces');
    elements.push({ name, count, properties: [] });
  }
  return elements.filter(({ properties }) => properties.length > 0);
}

function checkRoom(elements: readonly Element[], isText: boolean, bytes: number): void {
  let least = 0;
  for (const { count, properties } of elements)
    for (const { type, lengthType = type } of properties)
      least += count * (isText ? 1 : lengthType.bytes);
  if (least > bytes)
    throw new InputError(
      `it is cut off: it has ${bytes} bytes of data, and its header promises at least ${least}`,
    );
}

function readFromText(body: Uint8Array, linesBefore: number): ReadValue {
  const reader = new TextReader(decodeText(body), linesBefore);
  return () => {
    const word = reader.word();
    return word === undefined ? undefined : reader.number(word);
  };
}

function readFromBinary(body: Uint8Array, isLittleEndian: boolean): ReadValue {
  const view = viewOf(body);
  let end = 0;
  return ({ bytes, read }) =>
    (end += bytes) > body.length ? undefined : read(view, end - bytes, isLittleEndian);
}

function readRows(
  { name, count, properties }: Element,
  readValue: ReadValue,
  use: (row: Row) => void,
): void {
  const row = properties.map((): number[] => []);
  let done = 0;
  const next = (type: NumberType): number => {
    const value = readValue(type);
    if (value !== undefined) return value;
    throw new InputError(`it is cut off: it has ${done} of its ${count} ${quote(name)} entries`);
  };
  for (; done < count; done++) {
    for (let i = 0; i < properties.length; i++) {
      const { type, lengthType } = properties[i];
      const length = lengthType ? next(lengthType) : 1;
      if (!Number.isInteger(length) || length < 0 || length > MAX_VERTICES)
        throw new InputError(
          `it is damaged: ${quote(name)} entry ${done} has a list of length ${length}`,
        );
      for (let at = 0; at < length; at++) row[i][at] = next(type);
      if (row[i].length > length) row[i].length = length;
    }
    use(row);
  }
}

export function openPly(bytes: Uint8Array): PlyFile {
  const { lines, body } = splitHeader(toPlainBytes(bytes), (line) => /^end_header\b/i.test(line));
  if (!lines.some((line) => /^ply$/i.test(line)))
    throw new InputError('it is not a PLY file: it does not begin with "ply"');
  const elements = readElements(body ? lines : []);
  if (!body) throw new InputError('it is cut off within its header');
  const format =
    lines.map((line) => /^format\s+(\S+)/.exec(line.toLowerCase())?.[1]).find(Boolean) ?? '';
  if (!FORMATS.includes(format))
    throw new InputError(`its format is ${quote(format)}, not one of ${FORMATS.join(', ')}`);
  checkRoom(elements, format === 'ascii', body.length);
  const readValue =
    format === 'ascii'
      ? readFromText(body, lines.length + 1)
      : readFromBinary(body, format === 'binary_little_endian');
  return {
    elements,
    textures: lines.flatMap((line) => /^comment\s+texturefile\s+(.+)/i.exec(line)?.[1] ?? []),
    readRows: (element, use) => readRows(element, readValue, use),
  };
}
