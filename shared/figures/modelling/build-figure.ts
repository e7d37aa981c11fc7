// Makes a figure into a character model, which the game already knows how to pose, skin and draw. The method is from
// Murat Aktıhanoğlu, "MARS: A Tool-Based Modeling, Animation and Parallel Rendering System".
import { mat4, vec3, type Vec3 } from 'wgpu-matrix';
import { toClip } from '../../animation/keyed-clip.ts';
import {
  createMesh,
  setWeights,
  transformMesh,
  type Weights,
} from '../../characters/import/vertices.ts';
import { MAX_VERTICES } from '../../characters/model/limits.ts';
import {
  PLAIN_MATERIAL,
  type CharacterModel,
  type SkinnedMesh,
} from '../../characters/model/model.ts';
import { deriveSplines } from '../../characters/skinning/derive-splines.ts';
import { InputError } from '../../errors.ts';
import type { VoxelDocument } from '../../library/voxel-document.ts';
import { boundsOf } from '../../maths/points.ts';
import { smoothRamp } from '../../maths/scalar.ts';
import type { VoxelObject } from '../../voxels/voxel-object.ts';
import { listJoints, type FigureDocument } from '../figure.ts';
import { createPatch, type Hinge } from './joint-patch.ts';
import {
  boxMatrixOf,
  canTurn,
  directionOf,
  netOf,
  pivotOfJoint,
  skeletonOf,
  tipOfJoint,
} from './layout.ts';
import { tessellate, type ShapeMesh } from './tessellate.ts';
import { meshVoxels } from './voxel-shape.ts';

export type ReadVoxels = (document: VoxelDocument) => Promise<VoxelObject>;

/** Some of the mesh, in the figure's space. */
interface Piece extends ShapeMesh {
  colour: string;
  weightsAt(point: Vec3, vertex: number): Weights;
}

async function meshShapes(
  figure: FigureDocument,
  readVoxels: ReadVoxels,
): Promise<Map<string, ShapeMesh>> {
  const meshes = new Map<string, ShapeMesh>();
  for (const shape of new Set(Object.values(figure.joints).map((joint) => joint.shape))) {
    const net = netOf(figure, shape);
    meshes.set(shape, net ? tessellate(net) : meshVoxels(await readVoxels(figure.objects[shape])));
  }
  return meshes;
}

function placeSegment(figure: FigureDocument, id: string, shape: ShapeMesh): ShapeMesh {
  const placed = { ...shape, positions: shape.positions.slice(), normals: shape.normals.slice() };
  const toFigure = mat4.translation(pivotOfJoint(figure, id));
  transformMesh(placed, mat4.multiply(toFigure, boxMatrixOf(figure.joints[id])));
  return placed;
}

function findHinge(figure: FigureDocument, id: string): Hinge {
  const joint = figure.joints[id];
  const onward = directionOf(joint);
  const toParent = vec3.subtract(figure.joints[joint.parent].centre, joint.at);
  const girth = joint.size.toSorted((a, b) => a - b)[1] / 2;
  return {
    pivot: pivotOfJoint(figure, id),
    onward,
    back: vec3.length(toParent) > girth / 2 ? vec3.normalize(toParent) : vec3.negate(onward),
    reach: Math.min(1.1 * girth, 0.4 * vec3.length(tipOfJoint(joint))),
  };
}

/** How far past a joint a point is, from 0 to 1, and how much it is within the joint's reach. */
function measureAt({ pivot, onward, reach }: Hinge, point: Vec3): { past: number; near: number } {
  const offset = vec3.subtract(point, pivot);
  return {
    past: smoothRamp(vec3.dot(offset, onward), -reach, reach),
    near: smoothRamp(vec3.length(offset), 2.4 * reach, 1.4 * reach),
  };
}

function listPieces(figure: FigureDocument, shapes: Map<string, ShapeMesh>): Piece[] {
  const ids = listJoints(figure);
  const joints = ids.map((id) => figure.joints[id]);
  const parents = joints.map(({ parent }) => ids.indexOf(parent));
  const segments = ids.map((id, i) =>
    placeSegment(figure, id, shapes.get(joints[i].shape) as ShapeMesh),
  );
  const isSoft = joints.map(
    (joint) => figure.skin === 'spline' && joint.parent !== '' && canTurn(joint),
  );
  const hinges = ids.map((id, i) =>
    parents[i] >= 0 && (isSoft[i] || joints[i].patch) ? findHinge(figure, id) : undefined,
  );

  const blendAround = (own: number, point: Vec3): Weights => {
    const others = hinges.flatMap((hinge, joint): Weights => {
      if (!hinge || !isSoft[joint] || (joint !== own && parents[joint] !== own)) return [];
      const { past, near } = measureAt(hinge, point);
      return [joint === own ? [parents[own], (1 - past) * near] : [joint, past * near]];
    });
    return [[own, Math.max(0, 1 - others.reduce((sum, [, weight]) => sum + weight, 0))], ...others];
  };
  return segments.flatMap((segment, joint): Piece[] => {
    const { colour, patch } = joints[joint];
    const piece: Piece = { ...segment, colour, weightsAt: (point) => blendAround(joint, point) };
    const hinge = hinges[joint];
    if (!hinge) return [piece];
    const sleeve = createPatch(hinge, segments[parents[joint]], segment, !isSoft[joint]);
    const weightsAt: Piece['weightsAt'] = (point, vertex) => {
      const share = isSoft[joint] ? measureAt(hinge, point).past : sleeve.shares[vertex];
      return [
        [joint, share],
        [parents[joint], 1 - share],
      ];
    };
    return [piece, { ...sleeve, colour: isSoft[joint] ? colour : patch, weightsAt }];
  });
}

function joinPieces(pieces: readonly Piece[]): { mesh: SkinnedMesh; indices: Uint32Array } {
  const count = pieces.reduce((sum, { positions }) => sum + positions.length / 3, 0);
  if (count > MAX_VERTICES) throw new InputError(`it has more than ${MAX_VERTICES} vertices`);
  const mesh = createMesh(count);
  const corners: number[][] = [];
  let first = 0;
  for (const piece of pieces) {
    const { positions, normals, colours, indices } = piece;
    mesh.positions.set(positions, first * 3);
    mesh.normals.set(normals, first * 3);
    corners.push(Array.from(indices, (index) => first + index));
    for (let vertex = 0; vertex < positions.length / 3; vertex++, first++) {
      const colour = colours?.[vertex] ?? Number.parseInt(piece.colour.slice(1), 16);
      mesh.colours.set([colour >> 16, colour >> 8, colour], first * 4);
      setWeights(
        mesh,
        first,
        piece.weightsAt(positions.subarray(vertex * 3, vertex * 3 + 3), vertex),
      );
    }
  }
  return { mesh, indices: Uint32Array.from(corners.flat()) };
}

/** It has one level of detail, and its motion as its one clip. */
export async function buildFigure(
  figure: FigureDocument,
  readVoxels: ReadVoxels,
): Promise<CharacterModel> {
  const skeleton = skeletonOf(figure);
  const { mesh, indices } = joinPieces(listPieces(figure, await meshShapes(figure, readVoxels)));
  const inverseBinds = Float32Array.from(
    skeleton.flatMap(({ name }) => [...mat4.translation(vec3.negate(pivotOfJoint(figure, name)))]),
  );
  const lift = -boundsOf(mesh.positions).low[1] - figure.footingMetres;
  const hasMotion = Object.keys(figure.motion.tracks).length > 0;
  return {
    name: figure.name,
    skeleton,
    inverseBinds,
    mesh,
    placement: mat4.translation([0, lift, 0]),
    levels: [{ indices, counts: [indices.length] }],
    materials: [PLAIN_MATERIAL],
    textures: [],
    splines: deriveSplines({ skeleton, inverseBinds, mesh }),
    clips: hasMotion ? [toClip(figure.name, figure.motion)] : [],
  };
}
