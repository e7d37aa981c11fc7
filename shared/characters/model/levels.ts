// Coarser meshes for distant characters, made by meshoptimizer from the same vertices.
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { randomFrom } from '../../maths/hash.ts';
import { WEIGHTS_PER_VERTEX, type Level, type SkinnedMesh } from './model.ts';

/** For each coarser level: the most triangles, and the most error as a share of the mesh's size. */
const TARGETS = [
  { triangles: 7000, error: 0.004 },
  { triangles: 1800, error: 0.015 },
  { triangles: 450, error: 0.05 },
];
/** A level must be at most this share of the one before to be worth having. */
const WORTHWHILE_SHARE = 0.7;
/** How much turning a normal counts against a collapse. It keeps limbs round. */
const NORMAL_WEIGHT = 0.3;
/** How much a change of joints counts. A straight limb would otherwise lose its elbow or knee. */
const JOINT_WEIGHT = 0.6;
const ATTRIBUTE_WEIGHTS = [NORMAL_WEIGHT, JOINT_WEIGHT].flatMap((weight) => [
  weight,
  weight,
  weight,
]);

/** For each vertex: its normal, and the blend of three numbers that stand for each of its joints. */
function createAttributes({ normals, joints, weights }: SkinnedMesh): Float32Array {
  const attributes = new Float32Array(normals.length * 2);
  for (let vertex = 0; vertex < normals.length / 3; vertex++) {
    const at = vertex * ATTRIBUTE_WEIGHTS.length;
    attributes.set(normals.subarray(vertex * 3, vertex * 3 + 3), at);
    for (let slot = vertex * WEIGHTS_PER_VERTEX; slot < (vertex + 1) * WEIGHTS_PER_VERTEX; slot++)
      for (let i = 0; i < 3; i++)
        attributes[at + 3 + i] += weights[slot] * randomFrom(joints[slot], i);
  }
  return attributes;
}

function simplify(
  positions: Float32Array,
  attributes: Float32Array,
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
      positions,
      3,
      attributes,
      ATTRIBUTE_WEIGHTS.length,
      ATTRIBUTE_WEIGHTS,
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
  const attributes = createAttributes(mesh);
  const levels = [finest];
  for (const { triangles, error } of TARGETS) {
    const finer = levels[levels.length - 1];
    const level = simplify(mesh.positions, attributes, finer, triangles, error);
    const { length } = level.indices;
    if (length > 0 && length <= finer.indices.length * WORTHWHILE_SHARE) levels.push(level);
  }
  return levels;
}
