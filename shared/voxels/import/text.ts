// Reads text formats however they were saved: in any common encoding, with any line ends and spacing.
import { detectEncoding } from '../../documents.ts';
import { InputError } from '../../errors.ts';

const LINE_FEED = 10;
const RETURN = 13;
const MAX_HEADER_BYTES = 1 << 20;

/** Drops a byte-order mark and turns UTF-16 into UTF-8. Binary data is left as it is. */
export function toPlainBytes(bytes: Uint8Array): Uint8Array {
  const encoding = detectEncoding(bytes);
  if (encoding !== 'utf-8' && encoding === detectEncoding(bytes.subarray(2)))
    return new TextEncoder().encode(new TextDecoder(encoding).decode(bytes));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** Only names and comments go beyond ASCII, so a wrong guess at an old code page costs at most a texture. */
export function decodeText(plain: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(plain);
  } catch {
    return new TextDecoder('windows-1252').decode(plain);
  }
}

/** For messages. */
export function quote(text: string): string {
  return `"${text.slice(0, 80).replace(/\p{Cc}/gu, '?')}"`;
}

/** NaN if it is not a number. Programs that follow the locale write a comma for the point. */
export function toNumber(word: string): number {
  const value = word === '' ? NaN : Number(word);
  return Number.isNaN(value) && word.includes(',') ? Number(word.replace(',', '.')) : value;
}

export function splitWords(line: string): string[] {
  return line.match(/\S+/g) ?? [];
}

export interface Header {
  /** Trimmed, and without the one that ends the header. */
  lines: string[];
  /** Absent if the header never ends. */
  body?: Uint8Array;
}

/** Splits off lines of text from data that may be binary. */
export function splitHeader(plain: Uint8Array, isEnd: (line: string) => boolean): Header {
  const lines: string[] = [];
  let hasBareReturns: boolean | undefined;
  let start = 0;
  for (let at = 0; at < plain.length; at++) {
    if (at > MAX_HEADER_BYTES)
      throw new InputError(`its header is longer than the limit of ${MAX_HEADER_BYTES >> 20} MB`);
    // Binary data may start with a line feed, so the first line settles how lines end.
    if (plain[at] === RETURN || plain[at] === LINE_FEED)
      hasBareReturns ??= plain[at] === RETURN && !plain.subarray(at, at + 3).includes(LINE_FEED);
    if (plain[at] !== (hasBareReturns ? RETURN : LINE_FEED)) continue;
    const line = decodeText(plain.subarray(start, at)).trim();
    start = at + 1;
    if (lines.length > 0 && isEnd(line)) return { lines, body: plain.subarray(start) };
    if (lines.length > 0 || line !== '') lines.push(line);
  }
  return { lines: [...lines, decodeText(plain.subarray(start)).trim()] };
}

/** Names often hold a hash, as in "Material #1", so after one a comment's hash must stand alone. */
function dropComment(line: string): string {
  if (!line.includes('#')) return line;
  const start = line.search(
    /^\s*(usemtl|newmtl|mtllib|map_)/i.test(line) ? /\s#(\s|$)/ : /(?<!\d\.)#/,
  );
  return start < 0 ? line : line.slice(0, start);
}

/** Goes through a text a line or a word at a time, passing over blank lines and comments. */
export class TextReader {
  private readonly linePattern = /([^\r\n]*)(?:\r*\n|\r|$)/y;
  private words: string[] = [];
  private taken = 0;

  constructor(
    private readonly text: string,
    private lineNumber = 0,
  ) {}

  /** The next line's words. A backslash at its end carries it on. */
  line(): string[] | undefined {
    let words: string[] = [];
    while (this.linePattern.lastIndex < this.text.length) {
      const line = this.linePattern.exec(this.text)?.[1] ?? '';
      this.lineNumber++;
      const content = dropComment(line).trimEnd();
      const carriesOn = content.endsWith('\\');
      const more = splitWords(carriesOn ? content.slice(0, -1) : content);
      if (words.length === 0) words = more;
      else for (const word of more) words.push(word);
      if (words.length > 0 && !carriesOn) break;
    }
    return words.length > 0 ? words : undefined;
  }

  word(): string | undefined {
    if (this.taken >= this.words.length) {
      this.words = this.line() ?? [];
      this.taken = 0;
    }
    return this.words.at(this.taken++);
  }

  /** Names the line last read. */
  fail(cause: string): never {
    const isLast =
      this.linePattern.lastIndex >= this.text.length && !/[\r\n]$/.test(this.text.slice(-1));
    throw new InputError(`${isLast ? 'it is cut off at ' : ''}line ${this.lineNumber}: ${cause}`);
  }

  finite(word: string | undefined): number {
    if (word === undefined) this.fail('a number is missing');
    const value = toNumber(word);
    return Number.isFinite(value) ? value : this.fail(`${quote(word)} is not a finite number`);
  }

  /** Like `finite`, but it lets through the ways in which programs write that they have no value. */
  number(word: string): number {
    return /^[-+]?(nan|inf|1\.#)/i.test(word) ? NaN : this.finite(word);
  }
}
