// Fetches the bytes that a glTF document points to: in its own file, in data URIs, or in other files.
import { InputError } from '../errors.ts';
import { decodePercents, findResource, type Source } from '../source.ts';
import { MAX_SOURCE_BYTES } from './limits.ts';
import type { Container } from './container.ts';

export interface Span {
  buffer: number;
  byteOffset: number;
  byteLength: number;
}

export interface Resources {
  /** Gives nothing for a file that is missing. */
  readUri(uri: string): Promise<Uint8Array | undefined>;
  readSpan(span: Span): Promise<Uint8Array>;
}

export function checkSourceSize(bytes: number, subject: string): void {
  if (bytes > MAX_SOURCE_BYTES)
    throw new InputError(`${subject} larger than the limit of ${MAX_SOURCE_BYTES >> 20} MB`);
}

function isDataUri(uri: string): boolean {
  return /^data:/i.test(uri);
}

/** For messages. */
export function describeUri(uri: string): string {
  return isDataUri(uri) ? 'embedded data' : `"${decodePercents(uri).slice(0, 200)}"`;
}

export function decodeDataUri(uri: string): Uint8Array {
  let text: string;
  try {
    text = atob(decodePercents(uri.slice(uri.indexOf(',') + 1)));
  } catch {
    throw new InputError('its embedded data is damaged: it is not valid base64');
  }
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function createResources(source: Source, { gltf, binary }: Container): Resources {
  const files = new Map<string, Uint8Array | undefined>();
  let totalBytes = source.bytes.length;

  async function readFile(uri: string): Promise<Uint8Array | undefined> {
    const bytes = await findResource(source, uri);
    if (bytes)
      checkSourceSize((totalBytes += bytes.length), `together with ${describeUri(uri)} it is`);
    return bytes;
  }

  async function readUri(uri: string): Promise<Uint8Array | undefined> {
    if (!files.has(uri)) files.set(uri, isDataUri(uri) ? decodeDataUri(uri) : await readFile(uri));
    return files.get(uri);
  }

  async function readSpan({ buffer, byteOffset, byteLength }: Span): Promise<Uint8Array> {
    const { uri } = gltf.buffers[buffer];
    const bytes = uri === undefined ? binary : await readUri(uri);
    const label =
      uri === undefined
        ? 'binary data'
        : isDataUri(uri)
          ? 'embedded data'
          : `buffer ${describeUri(uri)}`;
    if (!bytes) {
      const advice = uri === undefined ? '' : '; keep that file together with this one';
      throw new InputError(`its ${label} is missing${advice}`);
    }
    const end = byteOffset + byteLength;
    if (end > bytes.length)
      throw new InputError(
        `its ${label} is cut off: it has ${bytes.length} bytes and needs ${end}`,
      );
    return bytes.subarray(byteOffset, end);
  }

  return { readUri, readSpan };
}
