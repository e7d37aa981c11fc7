// Reads one part's vertices and triangles, still in its own space and with its own skin's joint numbers.
import { ColorUtils } from '@gltf-transform/core';
import { InputError } from '../../errors.ts';
import { checkFinite, type ReadAccessor } from '../../gltf/accessors.ts';
import {
  createAttributeReader,
  readMorphed,
  readTriangles,
  readUvs,
  type ReadAttribute,
} from '../../gltf/attributes.ts';
import type { UvMapping } from '../../gltf/materials.ts';
import type { Part } from '../../gltf/parts.ts';
import { clamp } from '../../maths/scalar.ts';
import { Tint, WEIGHTS_PER_VERTEX, type SkinnedMesh } from '../model/model.ts';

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

/** Renumbers the indices, and returns the old number of each vertex that they use. */
function dropUnused(indices: Uint32Array): Uint32Array {
  const kept = Uint32Array.from(new Set(indices)).sort();
  const numbers = new Map(Array.from(kept, (vertex, i) => [vertex, i]));
  indices.forEach((vertex, at) => (indices[at] = numbers.get(vertex) ?? 0));
  return kept;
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
  const read = createAttributeReader(part, readAccessor, kept);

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
