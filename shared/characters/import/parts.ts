// Chooses what in a glTF scene makes up the character, and sizes it up before any of it is unpacked.
import { InputError, checkCount } from '../../errors.ts';
import { MAX_TRIANGLES, MAX_VERTICES } from '../model/limits.ts';
import type { NodeTree } from '../../gltf/node-tree.ts';
import { listParts, triangleCountOf, type Part } from '../../gltf/parts.ts';
import type { Gltf } from '../../gltf/schema.ts';

const MAX_PRIMITIVES = 4096;

/** The nodes that are joints, or hang from one. */
function findCarried(gltf: Gltf, { parents, all, shown }: NodeTree): Set<number> {
  const skins = new Set(shown.flatMap((node) => gltf.nodes[node].skin ?? []));
  const carried = new Set([...skins].flatMap((skin) => gltf.skins[skin].joints));
  for (const node of all) if (carried.has(parents[node])) carried.add(node);
  return carried;
}

export function listCarriedParts(gltf: Gltf, tree: NodeTree, warnings: Set<string>): Part[] {
  const carried = findCarried(gltf, tree);
  const parts = listParts(gltf, tree, MAX_PRIMITIVES, warnings).filter(({ node, skin, label }) => {
    const isCarried = skin !== undefined || carried.has(node);
    if (!isCarried) warnings.add(`${label} is left out, since no joint carries it`);
    return isCarried;
  });
  if (parts.every(({ skin }) => skin === undefined))
    throw new InputError('it has no skin: a character needs a mesh that is rigged to a skeleton');
  return parts;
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
