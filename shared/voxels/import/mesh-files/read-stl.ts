// Reads STL, as text or binary.
import { InputError, checkCount } from '../../../errors.ts';
import { MAX_TRIANGLES } from '../limits.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { viewOf } from '../number-types.ts';
import { TextReader, decodeText, toPlainBytes } from '../text.ts';
import { MeshBuilder } from './mesh-builder.ts';
import { packColour } from './paint.ts';

const TITLE_BYTES = 80;
const HEADER_BYTES = 84;
/** A normal, three corners and two spare bytes. */
const TRIANGLE_BYTES = 50;
const COLOUR_FLAG = 0x8000;
const COLOUR_LABEL = 'COLOR=';

/** A binary file has no mark, and may begin with "solid" as text does. Its length gives it away. */
export function isWholeBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length <= HEADER_BYTES) return false;
  return (
    bytes.length === HEADER_BYTES + viewOf(bytes).getUint32(TITLE_BYTES, true) * TRIANGLE_BYTES
  );
}

/** The spare bytes may hold a colour: in Materialise's way if the title gives one, or else in VisCAM's. */
function createColourReader(title: Uint8Array): (spare: number) => number {
  const label = String.fromCharCode(...title).indexOf(COLOUR_LABEL);
  const [red, green, blue] = title.subarray(label + COLOUR_LABEL.length);
  return (spare) => {
    const [low, middle, high] = [spare & 31, (spare >> 5) & 31, (spare >> 10) & 31];
    if (label < 0) return spare & COLOUR_FLAG ? packColour(high, middle, low, 31) : 0;
    return spare & COLOUR_FLAG
      ? packColour(red, green, blue, 255)
      : packColour(low, middle, high, 31);
  };
}

function readBinary(bytes: Uint8Array): Mesh {
  if (bytes.length < HEADER_BYTES) throw new InputError('it is cut off within its header');
  const view = viewOf(bytes);
  const count = view.getUint32(TITLE_BYTES, true);
  checkCount(count, MAX_TRIANGLES, 'triangles');
  const end = HEADER_BYTES + count * TRIANGLE_BYTES;
  if (end > bytes.length)
    throw new InputError(`it is cut off: it has ${bytes.length} of its ${end} bytes`);

  const colourOf = createColourReader(bytes.subarray(0, TITLE_BYTES));
  const builder = new MeshBuilder();
  const float = (at: number): number => view.getFloat32(at, true);
  for (let start = HEADER_BYTES; start < end; start += TRIANGLE_BYTES) {
    for (let at = start + 12; at < start + 48; at += 12)
      builder.addCorner(builder.addVertex(float(at), float(at + 4), float(at + 8)));
    builder.endFace(colourOf(view.getUint16(start + 48, true)));
  }
  return builder.finish();
}

function readText(text: string): Mesh {
  const reader = new TextReader(text);
  const builder = new MeshBuilder();
  const coordinate = (): number => reader.finite(reader.word());
  let corners = 0;
  let isInLoop = false;
  let isEnded = false;
  for (let word = reader.word(); word !== undefined; word = reader.word()) {
    const keyword = word.toLowerCase();
    if (keyword === 'endsolid' || keyword === 'end') isEnded = true;
    else if (keyword === 'facet') isEnded = false;
    else if (keyword === 'loop') isInLoop = true;
    else if (keyword === 'vertex' && isInLoop) {
      builder.addCorner(builder.addVertex(coordinate(), coordinate(), coordinate()));
      corners++;
    } else if (keyword === 'endloop') {
      if (corners < 3) reader.fail('a facet has fewer than three vertices');
      builder.endFace();
      corners = 0;
      isInLoop = false;
    }
  }
  if (!isEnded) throw new InputError('it is cut off: it does not end with "endsolid"');
  return builder.finish();
}

export function readStl(bytes: Uint8Array): Mesh {
  if (isWholeBinaryStl(bytes)) return readBinary(bytes);
  const plain = toPlainBytes(bytes);
  const start = plain.subarray(0, 1024);
  const isText = !start.includes(0) && /^\s*solid/im.test(decodeText(start));
  return isText ? readText(decodeText(plain)) : readBinary(bytes);
}
