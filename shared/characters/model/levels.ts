// Coarser meshes for distant characters, made by meshoptimizer from the same vertices.
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import type { Level, SkinnedMesh } from './model.ts';

/** For each coarser level: the most triangles, and the most error as a share of the mesh's size. */
const TARGETS = [
  { triangles: 7000, error: 0.004 },
  { triangles: 1800, error: 0.015 },
  { triangles: 450, error: 0.05 },
];
/** A level must be at most this share of the one before to be worth having. */
const WORTHWHILE_SHARE = 0.7;
/** How much turning a normal counts against a collapse. It keeps limbs round. */
const NORMAL_WEIGHTS = [0.3, 0.3, 0.3];

function simplify(
  mesh: SkinnedMesh,
  { indices, counts }: Level,
  triangles: number,
  error: number,
): Level {
  const share = Math.min(1, (triangles * 3) / indices.length);
  let start = 0;
  const parts = counts.map((count) => {
    const part = indices.slice(start, (start += count));
    if (count === 0) return part;
    const target = Math.floor((count * share) / 3) * 3;
    return MeshoptSimplifier.simplifyWithAttributes(
      part,
      mesh.positions,
      3,
      mesh.normals,
      3,
      NORMAL_WEIGHTS,
      null,
      target,
      error,
    )[0];
  });
  return {
    indices: Uint32Array.from(parts.flatMap((part) => Array.from(part))),
    counts: parts.map(({ length }) => length),
  };
}

/** Each level is made from the one before, and so uses only vertices that it uses. */
export async function createLevels(mesh: SkinnedMesh, finest: Level): Promise<Level[]> {
  await MeshoptSimplifier.ready;
  const levels = [finest];
  for (const { triangles, error } of TARGETS) {
    const finer = levels[levels.length - 1];
    const level = simplify(mesh, finer, triangles, error);
    const { length } = level.indices;
    if (length > 0 && length <= finer.indices.length * WORTHWHILE_SHARE) levels.push(level);
  }
  return levels;
}
