// Opens a .glb or a .gltf, which are told apart by their contents.
import { parseJson } from '../documents.ts';
import { InputError } from '../errors.ts';
import { refuseOtherFormats } from '../source.ts';
import { validateGltf, type Gltf } from './schema.ts';

const GLB_MAGIC = 'glTF';
const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

/** Extensions that we read, or that only change a look in ways that we drop anyway. */
const USABLE_EXTENSION =
  /^(KHR_(draco_mesh_compression|mesh_quantization|lights_punctual)|(KHR|EXT)_(meshopt_compression|materials_.*|texture_.*)|VRM.*)$/;

export interface Container {
  gltf: Gltf;
  /** A .glb file's own buffer. */
  binary?: Uint8Array;
}

function splitGlb(bytes: Uint8Array): Map<number, Uint8Array> {
  if (bytes.length < HEADER_BYTES) throw new InputError('it is cut off within its header');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  checkVersion(String(view.getUint32(4, true)));
  const length = view.getUint32(8, true);
  if (length > bytes.length)
    throw new InputError(`it is cut off: it has ${bytes.length} of its ${length} bytes`);

  const chunks = new Map<number, Uint8Array>();
  for (let at = HEADER_BYTES; at + CHUNK_HEADER_BYTES <= length && chunks.size < 2;) {
    const start = at + CHUNK_HEADER_BYTES;
    const end = start + view.getUint32(at, true);
    if (end > bytes.length)
      throw new InputError('it is damaged or cut off: a chunk runs past the end of the file');
    const type = view.getUint32(at + 4, true);
    if (type === JSON_CHUNK || type === BINARY_CHUNK) chunks.set(type, bytes.subarray(start, end));
    at = end;
  }
  return chunks;
}

function checkVersion(version: string): void {
  if (!/^2(\.|$)/.test(version))
    throw new InputError(`it is glTF version ${version.slice(0, 20)}, and only 2 can be read`);
}

function parseDocument(text: Uint8Array): Gltf {
  // Some exporters pad with zeros where they should use spaces.
  let end = text.length;
  if (text[0] !== 0 && text[1] !== 0 && text[0] < 0xfe) while (text[end - 1] === 0) end--;
  const document = Object(parseJson(text.subarray(0, end))) as Record<string, unknown>;
  const { version } = Object(document.asset) as { version?: unknown };
  if (typeof version !== 'string' && typeof version !== 'number')
    throw new InputError('it is not a glTF file: it has no asset.version');
  checkVersion(String(version));

  const gltf = validateGltf(document);
  const unknown = gltf.extensionsRequired.find((name) => !USABLE_EXTENSION.test(name));
  if (unknown !== undefined)
    throw new InputError(`it needs the extension ${unknown}, which is not supported`);
  return gltf;
}

export function openContainer(bytes: Uint8Array): Container {
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  if (start.startsWith(GLB_MAGIC)) {
    const chunks = splitGlb(bytes);
    const text = chunks.get(JSON_CHUNK);
    if (!text) throw new InputError('it is damaged: it has no JSON chunk');
    return { gltf: parseDocument(text), binary: chunks.get(BINARY_CHUNK) };
  }
  // Byte-order marks, and the zeros of UTF-16, may come before the brace.
  if (/^[\s\0\xef\xbb\xbf\xfe\xff]*(\{|$)/.test(start)) return { gltf: parseDocument(bytes) };
  refuseOtherFormats(start);
  throw new InputError('it is not a glTF file (.glb or .gltf)');
}
