// Reads one part's vertices and triangles, still in its own space and with its own skin's joint numbers.
import { ColorUtils } from '@gltf-transform/core';
import { InputError } from '../../errors.ts';
import { clamp } from '../../maths/scalar.ts';
import { Tint, WEIGHTS_PER_VERTEX, type SkinnedMesh } from '../model/model.ts';
import { checkFinite, type Numbers, type ReadAccessor } from '../../gltf/accessors.ts';
import { Mode, triangleCountOf, type Part } from './parts.ts';
import type { UvMapping } from './read-materials.ts';
import { gather } from './vertices.ts';

export interface Geometry {
  /** Normals are zero where the file has none. */
  mesh: SkinnedMesh;
  indices: Uint32Array;
}

export interface PartOptions {
  uvMapping: UvMapping;
  /** How many joints its skin has. */
  jointCount: number;
  keepsUnusedVertices: boolean;
}

/** Reads an attribute for the vertices that are kept. */
type ReadAttribute = (
  index: number | undefined,
  purpose: string,
  ...widths: number[]
) => Numbers | undefined;

function readTriangles(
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

/** Renumbers the indices, and returns the old number of each vertex that they use. */
function dropUnused(indices: Uint32Array): Uint32Array {
  const kept = Uint32Array.from(new Set(indices)).sort();
  const numbers = new Map(Array.from(kept, (vertex, i) => [vertex, i]));
  indices.forEach((vertex, at) => (indices[at] = numbers.get(vertex) ?? 0));
  return kept;
}

function readMorphed(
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

function readUvs(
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

function readColours({ primitive }: Part, read: ReadAttribute, count: number): Uint8Array {
  const linear = read(primitive.attributes.COLOR_0, 'colours', 3, 4);
  const colours = new Uint8Array(count * 4);
  const colour = [1, 1, 1];
  for (let vertex = 0; vertex < count; vertex++) {
    if (linear) {
      for (let i = 0; i < 3; i++) colour[i] = clamp(linear.values[vertex * linear.width + i], 0, 1);
      ColorUtils.convertLinearToSRGB(colour, colour);
    }
    for (let i = 0; i < 3; i++) colours[vertex * 4 + i] = Math.round(colour[i] * 255);
    colours[vertex * 4 + 3] = Tint.none;
  }
  return colours;
}

/** Keeps each vertex's heaviest joints, heaviest first. One with no weight follows its first joint. */
function readWeights(
  { primitive: { attributes }, skin, label }: Part,
  read: ReadAttribute,
  count: number,
  jointCount: number,
): Pick<SkinnedMesh, 'joints' | 'weights'> {
  const sets: { joints: Float32Array; weights: Float32Array }[] = [];
  while (skin !== undefined) {
    const joints = read(attributes[`JOINTS_${sets.length}`], 'joints', 4)?.values;
    const weights = read(attributes[`WEIGHTS_${sets.length}`], 'weights', 4)?.values;
    if (!joints || !weights) break;
    checkFinite(weights, 'weights');
    sets.push({ joints, weights });
  }

  const joints = new Uint16Array(count * WEIGHTS_PER_VERTEX);
  const weights = new Float32Array(count * WEIGHTS_PER_VERTEX);
  const shares = new Map<number, number>();
  for (let vertex = 0; vertex < count; vertex++) {
    shares.clear();
    for (const set of sets)
      for (let at = vertex * 4; at < vertex * 4 + 4; at++)
        if (set.weights[at] > 0)
          shares.set(set.joints[at], (shares.get(set.joints[at]) ?? 0) + set.weights[at]);
    if (shares.size === 0) shares.set(sets.at(0)?.joints[vertex * 4] ?? 0, 1);
    const heaviest = [...shares].sort((a, b) => b[1] - a[1]).slice(0, WEIGHTS_PER_VERTEX);
    const total = heaviest.reduce((sum, [, weight]) => sum + weight, 0);
    heaviest.forEach(([joint, weight], slot) => {
      if (!(Number.isInteger(joint) && joint >= 0 && joint < jointCount))
        throw new InputError(`${label} has a joint out of range: joint ${joint} of ${jointCount}`);
      joints[vertex * WEIGHTS_PER_VERTEX + slot] = joint;
      weights[vertex * WEIGHTS_PER_VERTEX + slot] = weight / total;
    });
  }
  return { joints, weights };
}

export function readPart(part: Part, readAccessor: ReadAccessor, options: PartOptions): Geometry {
  const { count: sourceCount } = readAccessor(part.primitive.attributes.POSITION, 'POSITION', 3);
  const indices = readTriangles(part, readAccessor, sourceCount);
  const kept = options.keepsUnusedVertices
    ? new Uint32Array(sourceCount).map((_, vertex) => vertex)
    : dropUnused(indices);
  const count = kept.length;
  const read: ReadAttribute = (index, purpose, ...widths) => {
    if (index === undefined) return undefined;
    const { values, width, count: available } = readAccessor(index, purpose, ...widths);
    if (available < sourceCount)
      throw new InputError(
        `${part.label} has ${purpose} for only ${available} of its ${sourceCount} vertices`,
      );
    return { values: gather(new Float32Array(count * width), values, kept), width, count };
  };

  const positions = readMorphed(part, read, 'POSITION') ?? new Float32Array();
  checkFinite(positions, 'positions');
  const mesh = {
    positions,
    normals: readMorphed(part, read, 'NORMAL') ?? new Float32Array(count * 3),
    uvs: readUvs(part, read, options.uvMapping) ?? new Float32Array(count * 2),
    colours: readColours(part, read, count),
    ...readWeights(part, read, count, options.jointCount),
  };
  return { mesh, indices };
}
