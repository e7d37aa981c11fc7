// Lists the triangle primitives that a glTF scene shows.
import { checkCount } from '../errors.ts';
import type { NodeTree } from './node-tree.ts';
import type { Gltf, GltfPrimitive } from './schema.ts';

const MAX_MORPH_TARGETS = 1024;

export const Mode = { triangles: 4, strip: 5, fan: 6 } as const;

/** One primitive, as one node shows it. */
export interface Part {
  node: number;
  /** For messages. */
  label: string;
  primitive: GltfPrimitive;
  /** A part with no skin moves rigidly with its node. */
  skin?: number;
  /** The morph targets that are in effect by default. */
  morphs: { attributes: Record<string, number | undefined>; weight: number }[];
}

export function listParts(
  gltf: Gltf,
  tree: NodeTree,
  maxPrimitives: number,
  warnings: Set<string>,
): Part[] {
  const parts: Part[] = [];
  let primitiveCount = 0;
  for (const node of tree.shown) {
    const { mesh: index, skin, name, weights } = gltf.nodes[node];
    if (index === undefined) continue;
    const mesh = gltf.meshes[index];
    const label = `mesh "${(name || mesh.name || String(index)).slice(0, 80)}"`;
    checkCount((primitiveCount += mesh.primitives.length), maxPrimitives, 'or more primitives');
    for (const primitive of mesh.primitives) {
      const { attributes, mode, targets } = primitive;
      checkCount(targets.length, MAX_MORPH_TARGETS, `morph targets in ${label}`);
      if (mode < Mode.triangles || !('POSITION' in attributes)) {
        warnings.add('points and lines are left out');
        continue;
      }
      const isSkinned = 'JOINTS_0' in attributes && 'WEIGHTS_0' in attributes;
      const morphs = targets
        .map((target, i) => ({ attributes: target, weight: (weights ?? mesh.weights).at(i) ?? 0 }))
        .filter(({ weight }) => weight !== 0);
      parts.push({ node, label, primitive, morphs, skin: isSkinned ? skin : undefined });
    }
  }
  return parts;
}

export function triangleCountOf(corners: number, mode: number): number {
  return mode === Mode.triangles ? Math.floor(corners / 3) : Math.max(0, corners - 2);
}

export function listPartAccessors({ skins }: Gltf, { primitive, morphs, skin }: Part): number[] {
  const isRead = ([name]: [string, number]): boolean =>
    /^(POSITION|NORMAL|COLOR_0|(TEXCOORD|JOINTS|WEIGHTS)_\d+)$/.test(name);
  return [
    ...Object.entries(primitive.attributes)
      .filter(isRead)
      .map(([, accessor]) => accessor),
    ...morphs.flatMap(({ attributes }) => [attributes.POSITION, attributes.NORMAL]),
    primitive.indices,
    skin === undefined ? undefined : skins[skin].inverseBindMatrices,
  ].filter((accessor) => accessor !== undefined);
}
