// Levels of detail for meshes as they are exported. A simplifier cannot cross a split between vertices,
// and an unindexed or flat-shaded mesh is nothing but splits, so they are welded for it first.
import { createLevels } from '../model/levels.ts';
import type { Level, SkinnedMesh } from '../model/model.ts';
import { gather, weldByPosition } from '../../maths/points.ts';
import { MESH_FIELDS, createMesh } from './vertices.ts';

/** What must agree for vertices in one place to be welded. Each try gives up more of the look. */
const TRIES: (keyof SkinnedMesh)[][] = [['normals', 'uvs', 'colours'], ['uvs', 'colours'], []];
/** There is no need to try harder once the coarsest level has no more than this. */
const ENOUGH_TRIANGLES = 2500;
/** A later try must leave less than this share of the triangles to be worth its poorer look. */
const WORTHWHILE_SHARE = 0.7;

async function createWelded(
  mesh: SkinnedMesh,
  finest: Level,
  places: Uint32Array,
  fields: (keyof SkinnedMesh)[],
): Promise<Level[]> {
  const keyOf = (vertex: number): string =>
    fields.reduce((key, field) => {
      const width = mesh[field].length / places.length;
      for (let i = 0; i < width; i++)
        key += ` ${Math.round(mesh[field][vertex * width + i] * 4096)}`;
      return key;
    }, `${places[vertex]}`);

  const kept: number[] = [];
  const indices = finest.indices.slice();
  let start = 0;
  for (const count of finest.counts) {
    const [byKey, byVertex] = [new Map<string, number>(), new Map<number, number>()];
    for (const end = start + count; start < end; start++) {
      const vertex = indices[start];
      let welded = byVertex.get(vertex);
      if (welded === undefined) {
        const key = keyOf(vertex);
        welded = byKey.get(key) ?? kept.push(vertex) - 1;
        byKey.set(key, welded);
        byVertex.set(vertex, welded);
      }
      indices[start] = welded;
    }
  }

  const welded = createMesh(kept.length);
  for (const field of MESH_FIELDS) gather(welded[field], mesh[field], kept);
  const [, ...coarser] = await createLevels(welded, { indices, counts: finest.counts });
  return [
    finest,
    ...coarser.map((level) => ({ ...level, indices: level.indices.map((i) => kept[i]) })),
  ];
}

function coarsestTrianglesOf(levels: readonly Level[]): number {
  return levels[levels.length - 1].indices.length / 3;
}

export async function createWeldedLevels(mesh: SkinnedMesh, finest: Level): Promise<Level[]> {
  const places = weldByPosition(mesh);
  let best = [finest];
  for (const fields of TRIES) {
    const levels = await createWelded(mesh, finest, places, fields);
    if (coarsestTrianglesOf(levels) < coarsestTrianglesOf(best) * WORTHWHILE_SHARE) best = levels;
    if (coarsestTrianglesOf(best) <= ENOUGH_TRIANGLES) break;
  }
  return best;
}
