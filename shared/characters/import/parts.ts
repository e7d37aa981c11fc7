// Chooses what in a glTF scene makes up the character, and sizes it up before any of it is unpacked.
import { InputError, checkCount } from '../../errors.ts';
import { MAX_TRIANGLES, MAX_VERTICES } from '../model/limits.ts';
import type { NodeTree } from '../../gltf/node-tree.ts';
import type { Gltf, GltfPrimitive } from '../../gltf/schema.ts';

const MAX_PRIMITIVES = 4096;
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

/** The nodes that are joints, or hang from one. */
function findCarried(gltf: Gltf, { parents, all, shown }: NodeTree): Set<number> {
  const skins = new Set(shown.flatMap((node) => gltf.nodes[node].skin ?? []));
  const carried = new Set([...skins].flatMap((skin) => gltf.skins[skin].joints));
  for (const node of all) if (carried.has(parents[node])) carried.add(node);
  return carried;
}

export function listParts(gltf: Gltf, tree: NodeTree, warnings: Set<string>): Part[] {
  const carried = findCarried(gltf, tree);
  const parts: Part[] = [];
  let primitiveCount = 0;
  for (const node of tree.shown) {
    const { mesh: index, skin, name, weights } = gltf.nodes[node];
    if (index === undefined) continue;
    const mesh = gltf.meshes[index];
    const label = `mesh "${(name || mesh.name || String(index)).slice(0, 80)}"`;
    checkCount((primitiveCount += mesh.primitives.length), MAX_PRIMITIVES, 'or more primitives');
    for (const primitive of mesh.primitives) {
      const { attributes, mode, targets } = primitive;
      checkCount(targets.length, MAX_MORPH_TARGETS, `morph targets in ${label}`);
      const isSkinned = skin !== undefined && 'JOINTS_0' in attributes && 'WEIGHTS_0' in attributes;
      if (mode < Mode.triangles || !('POSITION' in attributes))
        warnings.add('points and lines are left out');
      else if (!isSkinned && !carried.has(node))
        warnings.add(`${label} is left out, since no joint carries it`);
      else {
        const morphs = targets
          .map((target, i) => ({
            attributes: target,
            weight: (weights ?? mesh.weights).at(i) ?? 0,
          }))
          .filter(({ weight }) => weight !== 0);
        parts.push({ node, label, primitive, morphs, skin: isSkinned ? skin : undefined });
      }
    }
  }
  if (parts.every(({ skin }) => skin === undefined))
    throw new InputError('it has no skin: a character needs a mesh that is rigged to a skeleton');
  return parts;
}

export function triangleCountOf(corners: number, mode: number): number {
  return mode === Mode.triangles ? Math.floor(corners / 3) : Math.max(0, corners - 2);
}

/**
 * Returns whether each part has room for a whole copy of its vertices. Some avatars have a hundred
 * primitives that each use a little of one long list.
 */
export function checkPartSizes({ accessors }: Gltf, parts: readonly Part[]): boolean {
  const lists = new Map<string, number>();
  let [copied, triangles] = [0, 0];
  for (const { node, primitive } of parts) {
    const { attributes, indices = attributes.POSITION, mode } = primitive;
    const { count } = accessors[attributes.POSITION];
    lists.set(`${node} ${attributes.POSITION}`, count);
    copied += count;
    triangles += triangleCountOf(accessors[indices].count, mode);
  }
  checkCount(
    [...lists.values()].reduce((sum, count) => sum + count),
    MAX_VERTICES,
    'vertices',
  );
  checkCount(triangles, MAX_TRIANGLES, 'triangles');
  return copied <= MAX_VERTICES;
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
