// Reads Wavefront OBJ: its polygons, with their materials, texture coordinates and vertex colours.
import { InputError } from '../../../errors.ts';
import type { Source } from '../../../source.ts';
import type { Warnings } from '../conversion.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { TextReader, decodeText, quote, splitWords, toNumber, toPlainBytes } from '../text.ts';
import { MeshBuilder } from './mesh-builder.ts';
import { packColour } from './paint.ts';
import { readMtl } from './read-mtl.ts';

function readVertex(words: readonly string[], reader: TextReader, builder: MeshBuilder): void {
  let colour = 0;
  if (words.length >= 7) {
    const [red, green, blue] = words.slice(4, 7).map((word) => reader.finite(word));
    // Channels are fractions, though a few scanners write bytes.
    colour = packColour(red, green, blue, Math.max(red, green, blue) >= 2 ? 255 : 1);
  }
  builder.addVertex(
    reader.finite(words[1]),
    reader.finite(words[2]),
    reader.finite(words[3]),
    colour,
  );
}

/** Indices count from 1, or back from the latest if they are negative. */
function resolveIndex(word: string | undefined, count: number): number {
  const index = Number(word);
  return index < 0 ? count + index : index - 1;
}

function readCorners(
  words: readonly string[],
  uvs: readonly number[],
  reader: TextReader,
  builder: MeshBuilder,
): void {
  if (words.length < 4) reader.fail('a face has fewer than three vertices');
  for (let i = 1; i < words.length; i++) {
    const indices = words[i].split('/');
    const vertex = resolveIndex(indices[0], builder.vertexCount);
    if (!Number.isInteger(vertex) || vertex < 0)
      reader.fail(`a face has an index out of range: ${quote(words[i])}`);
    const uv = resolveIndex(indices[1], uvs.length / 2);
    if (uv >= 0 && uv < uvs.length / 2) builder.addCorner(vertex, uvs[uv * 2], uvs[uv * 2 + 1]);
    else builder.addCorner(vertex);
  }
}

/** OBJ has no counts and no end mark, so a cut shows only in how the text stops. */
function checkEnding(text: string, { positions, indices }: Mesh, warnings: Warnings): void {
  const lastLine = text.slice(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
  if (!/^\s*f\s[^#]*$/.test(lastLine)) return;
  const forms = splitWords(lastLine)
    .slice(1)
    .map((corner) => corner.replace(/-?\d+/g, '1'));
  if (forms.at(-1) !== forms[0]) throw new InputError('it is cut off within its last face');
  const isUsed = new Uint8Array(positions.length / 3);
  for (const vertex of indices) isUsed[vertex] = 1;
  if (isUsed.includes(0))
    warnings.add('it may be cut off: its last line has no end, and some vertices have no face');
}

export async function readObj(source: Source, warnings: Warnings): Promise<Mesh> {
  const text = decodeText(toPlainBytes(source.bytes));
  const reader = new TextReader(text);
  const builder = new MeshBuilder();
  const uvs: number[] = [];
  const libraries = new Map<string, string[]>();
  const lookNumbers = new Map<string, number>();
  let look = 0;
  for (let words = reader.line(); words; words = reader.line()) {
    const keyword = words[0].toLowerCase();
    if (keyword === 'v') readVertex(words, reader, builder);
    else if (keyword === 'vt')
      uvs.push(toNumber(words.at(1) ?? '0'), 1 - toNumber(words.at(2) ?? '0'));
    else if (keyword === 'f') {
      readCorners(words, uvs, reader, builder);
      builder.endFace(0, look);
    } else if (keyword === 'usemtl') {
      const name = words.slice(1).join(' ');
      look = lookNumbers.get(name) ?? builder.looks.push({}) - 1;
      lookNumbers.set(name, look);
    } else if (keyword === 'mtllib') libraries.set(words.join(' '), words.slice(1));
    else if (keyword === 'l' || keyword === 'p') warnings.add('points and lines are left out');
    else if (keyword === 'surf') warnings.add('free-form surfaces are left out');
  }
  if (builder.triangleCount === 0)
    throw new InputError(
      `it has no faces${builder.vertexCount > 0 ? ', only vertices, and may be cut off' : ''}`,
    );
  const looks = new Map([...lookNumbers].map(([name, number]) => [name, builder.looks[number]]));
  await readMtl(source, [...libraries.values()], looks, warnings);
  const mesh = builder.finish();
  checkEnding(text, mesh, warnings);
  return mesh;
}
