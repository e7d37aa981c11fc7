// Reads a part's triangles and the attributes of its vertices, in its own space.
import { InputError } from '../errors.ts';
import { gather } from '../maths/points.ts';
import type { Numbers, ReadAccessor } from './accessors.ts';
import type { UvMapping } from './materials.ts';
import { Mode, triangleCountOf, type Part } from './parts.ts';

/** Reads an attribute for the vertices that are kept. */
export type ReadAttribute = (
  index: number | undefined,
  purpose: string,
  ...widths: number[]
) => Numbers | undefined;

export function readTriangles(
  { primitive, label }: Part,
  read: ReadAccessor,
  vertices: number,
): Uint32Array {
  const { indices, mode } = primitive;
  const corners = indices === undefined ? undefined : read(indices, 'indices', 1).values;
  const triangles = new Uint32Array(triangleCountOf(corners?.length ?? vertices, mode) * 3);
  for (let at = 0; at < triangles.length; at++) {
    const [triangle, corner] = [Math.floor(at / 3), at % 3];
    let source = at;
    if (mode === Mode.fan) source = corner === 0 ? 0 : triangle + corner;
    if (mode === Mode.strip) source = triangle + (triangle % 2 === 0 ? corner : 2 - corner);
    const vertex = corners ? corners[source] : source;
    if (!(vertex >= 0 && vertex < vertices))
      throw new InputError(`${label} has an index out of range: vertex ${vertex} of ${vertices}`);
    triangles[at] = vertex;
  }
  return triangles;
}

/** What the reader gives is a copy, which may be changed. */
export function createAttributeReader(
  { primitive, label }: Part,
  readAccessor: ReadAccessor,
  kept: Uint32Array,
): ReadAttribute {
  const { count: sourceCount } = readAccessor(primitive.attributes.POSITION, 'POSITION', 3);
  const count = kept.length;
  return (index, purpose, ...widths) => {
    if (index === undefined) return undefined;
    const { values, width, count: available } = readAccessor(index, purpose, ...widths);
    if (available < sourceCount)
      throw new InputError(
        `${label} has ${purpose} for only ${available} of its ${sourceCount} vertices`,
      );
    return { values: gather(new Float32Array(count * width), values, kept), width, count };
  };
}

export function readMorphed(
  { primitive, morphs }: Part,
  read: ReadAttribute,
  name: string,
): Float32Array | undefined {
  const values = read(primitive.attributes[name], name, 3)?.values;
  if (!values) return undefined;
  for (const { attributes, weight } of morphs)
    read(attributes[name], `a morph's ${name}`, 3)?.values.forEach(
      (v, i) => (values[i] += v * weight),
    );
  return values;
}

export function readUvs(
  { primitive }: Part,
  read: ReadAttribute,
  { set, matrix }: UvMapping,
): Float32Array | undefined {
  const uvs = read(primitive.attributes[`TEXCOORD_${set}`], 'texture coordinates', 2)?.values;
  for (let at = 0; uvs && at < uvs.length; at += 2) {
    const [u, v] = [uvs[at], uvs[at + 1]];
    uvs[at] = matrix[0] * u + matrix[2] * v + matrix[4];
    uvs[at + 1] = matrix[1] * u + matrix[3] * v + matrix[5];
  }
  // Exporters leave NaN where a face was never unwrapped.
  return uvs?.map((value) => (Number.isFinite(value) ? value : 0));
}
