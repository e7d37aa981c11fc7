// A vertex animation, and the same baked to bones. After Andreas-Alexandros Vasilakis, "Direct Rendering of
// Feature-based Skinning Deformations".
//
// A *vertex* is as the source has it, and keeps its number. Vertices that are in one place in every frame, as
// along a seam, are one *point*. Parts are found and bones are fitted on points.
import type { Material, Texture } from '../characters/model/model.ts';
import { gather } from '../maths/points.ts';
import { computeNormals } from '../solids/normals.ts';
import type { Surface } from '../solids/surface.ts';

export const BONES_PER_POINT = 4;
export const MAX_BONES = 128;
export const MAX_FRAMES = 1000;
/** Frames times vertices, over all the clips that are read together. */
export const MAX_SAMPLES = 24_000_000;

/** The triangles of a source, and what is painted on them. */
export interface PaintedMesh {
  /** Triangles, grouped by material. */
  indices: Uint32Array;
  /** How many of the indices each material has. */
  counts: number[];
  uvs: Float32Array;
  /** Red, green and blue in sRGB, and a byte that is not used. */
  colours: Uint8Array;
  materials: Material[];
  textures: Texture[];
}

export interface BakeMesh extends PaintedMesh {
  /** For each vertex, its point. */
  points: Uint32Array;
  /** For each vertex, the first with which it shares a normal. */
  smoothedWith: Uint32Array;
}

export interface VertexClip {
  name: string;
  framesPerSecond: number;
  /** Evenly spaced. The first is the rest pose. */
  poses: Float32Array[];
}

/** BONES_PER_POINT of each for every point. A point's weights are not negative, and sum to 1. */
export interface Influences {
  boneCount: number;
  bones: Uint8Array;
  weights: Float32Array;
}

/** An affine bone is three rows of four. A dual one is two quaternions, each with its real part last. */
export const BONE_FLOATS = { affine: 12, dual: 8 } as const;
export type BoneKind = keyof typeof BONE_FLOATS;

/** Never changed in place. */
export interface Motion extends Influences {
  kind: BoneKind;
  /** The points in frame 0. */
  rest: Float32Array;
  /** Step i has all the bones that take frame i to frame i + 1. */
  steps: readonly Float32Array[];
}

export interface Bake {
  name: string;
  /** The name of the clip that it was made from. */
  clip: string;
  mesh: BakeMesh;
  motion: Motion;
  framesPerSecond: number;
  /** Whether the last frame repeats the first, and so is left out of a loop. */
  isClosed: boolean;
  /** Positions stay in the source's space. In a world, this place in it is on the ground. */
  foot: number[];
  metresPerUnit: number;
}

/** The mesh's triangles between its points. */
export function surfaceOfPoints({ points, indices }: BakeMesh, positions: Float32Array): Surface {
  return { positions, indices: indices.map((vertex) => points[vertex]) };
}

/** The mesh's triangles between the vertices that have normals of their own. */
export function smoothedIndicesOf({ smoothedWith, indices }: BakeMesh): Uint32Array {
  return indices.map((vertex) => smoothedWith[vertex]);
}

export function spreadToVertices(
  { points }: BakeMesh,
  pose: Float32Array,
): Float32Array<ArrayBuffer> {
  return gather(new Float32Array(points.length * 3), pose, points);
}

/** A pose of the points as a static mesh. It is the reference for shaders/bake/play.wesl. */
export function shapeVertices(
  mesh: BakeMesh,
  pose: Float32Array,
): Record<'positions' | 'normals', Float32Array<ArrayBuffer>> {
  const positions = spreadToVertices(mesh, pose);
  const shared = computeNormals({ positions, indices: smoothedIndicesOf(mesh) });
  const normals = gather(new Float32Array(positions.length), shared, mesh.smoothedWith);
  return { positions, normals };
}
