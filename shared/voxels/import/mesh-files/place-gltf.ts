// Moves a glTF part's vertices to where its scene has them at rest.
import { mat4d, vec3d } from 'wgpu-matrix';
import { InputError } from '../../../errors.ts';
import type { ReadAccessor } from '../../../gltf/accessors.ts';
import { readMorphed, type ReadAttribute } from '../../../gltf/attributes.ts';
import { matrixOf, transformOf, type NodeTree } from '../../../gltf/node-tree.ts';
import type { Part } from '../../../gltf/parts.ts';
import type { Gltf } from '../../../gltf/schema.ts';

export type PlacePart = (part: Part, read: ReadAttribute) => Float64Array;

function placeNodes({ nodes }: Gltf, { all, parents }: NodeTree): Float64Array[] {
  const matrices = new Array<Float64Array>(nodes.length);
  for (const node of all) {
    const { matrix } = nodes[node];
    const local = matrix ? Float64Array.from(matrix) : matrixOf(transformOf(nodes[node]));
    matrices[node] = parents[node] < 0 ? local : mat4d.multiply(matrices[parents[node]], local);
  }
  return matrices;
}

function skinPoints(
  points: Float64Array,
  { primitive: { attributes }, label }: Part,
  read: ReadAttribute,
  matrices: readonly Float64Array[],
): void {
  const sums = new Float64Array(points.length);
  const totals = new Float64Array(points.length / 3);
  const point = vec3d.create();
  for (let set = 0; ; set++) {
    const joints = read(attributes[`JOINTS_${set}`], 'joints', 4)?.values;
    const weights = read(attributes[`WEIGHTS_${set}`], 'weights', 4)?.values;
    if (!joints || !weights) break;
    weights.forEach((weight, slot) => {
      if (!(weight > 0)) return;
      const [vertex, joint] = [slot >> 2, joints[slot]];
      if (!(joint in matrices))
        throw new InputError(
          `${label} has a joint out of range: joint ${joint} of ${matrices.length}`,
        );
      vec3d.transformMat4(points.subarray(vertex * 3, vertex * 3 + 3), matrices[joint], point);
      for (let i = 0; i < 3; i++) sums[vertex * 3 + i] += point[i] * weight;
      totals[vertex] += weight;
    });
  }
  totals.forEach((total, vertex) => {
    const own = points.subarray(vertex * 3, vertex * 3 + 3);
    if (total > 0) vec3d.divScalar(sums.subarray(vertex * 3, vertex * 3 + 3), total, own);
    else vec3d.transformMat4(own, matrices[0], own);
  });
}

export function createPlacer(gltf: Gltf, tree: NodeTree, readAccessor: ReadAccessor): PlacePart {
  const nodeMatrices = placeNodes(gltf, tree);
  const matricesBySkin = new Map<number, Float64Array[]>();

  function placeJoints(skin: number): Float64Array[] {
    const { joints, inverseBindMatrices } = gltf.skins[skin];
    if (inverseBindMatrices === undefined) return joints.map((node) => nodeMatrices[node]);
    const { values, count } = readAccessor(inverseBindMatrices, 'inverse bind matrices', 16);
    if (count < joints.length)
      throw new InputError(
        `skins.${skin}: it has ${count} inverse bind matrices for ${joints.length} joints`,
      );
    return joints.map((node, i) =>
      mat4d.multiply(nodeMatrices[node], values.subarray(i * 16, i * 16 + 16)),
    );
  }

  return (part, read) => {
    const points = Float64Array.from(readMorphed(part, read, 'POSITION') ?? []);
    if (part.skin === undefined) {
      for (let at = 0; at < points.length; at += 3) {
        const point = points.subarray(at, at + 3);
        vec3d.transformMat4(point, nodeMatrices[part.node], point);
      }
    } else {
      const matrices = matricesBySkin.get(part.skin) ?? placeJoints(part.skin);
      matricesBySkin.set(part.skin, matrices);
      skinPoints(points, part, read, matrices);
    }
    return points;
  };
}
