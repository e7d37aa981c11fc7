// A character as an asset holds it: a skinned mesh, its skeleton, its splines and its own clips.
//
// Three spaces are used. Scene space is the source file's, and is where the skeleton's roots are. Bind
// space is where the mesh is stored. Game space has the feet at the origin, faces +z, and is in metres.
import { mat4, type Vec3 } from 'wgpu-matrix';
import type { Clip } from '../../animation/clip.ts';
import type { Humanoid } from '../../animation/humanoid.ts';
import type { Joint } from '../../animation/skeleton.ts';
import type { Wrap } from '../../image-file.ts';

export const WEIGHTS_PER_VERTEX = 4;

/** The alpha of a vertex's colour says which of the player's colours, if any, multiplies it. */
export const Tint = { none: 0, skin: 1, hair: 2, shirt: 3, trousers: 4 } as const;

export interface SkinnedMesh {
  /** Three numbers a vertex, in bind space. */
  positions: Float32Array;
  normals: Float32Array;
  /** Two a vertex. */
  uvs: Float32Array;
  /** Red, green and blue in sRGB, and a Tint. */
  colours: Uint8Array;
  /** WEIGHTS_PER_VERTEX a vertex. The weights sum to 1. */
  joints: Uint16Array;
  weights: Float32Array;
}

/** One level of detail. All levels use the same vertices. */
export interface Level {
  /** Triangles, anticlockwise from outside, grouped by material. */
  indices: Uint32Array;
  /** How many of the indices each material has. */
  counts: number[];
}

export interface Material {
  /** Linear red, green, blue and alpha. */
  colour: number[];
  /** An index into the textures. */
  texture?: number;
  wrap: [Wrap, Wrap];
  /** Whatever has less alpha than this is cut away. */
  cutoff: number;
  isTwoSided: boolean;
}

/** Shows the vertices' own colours. */
export const PLAIN_MATERIAL: Material = {
  colour: [1, 1, 1, 1],
  wrap: ['repeat', 'repeat'],
  cutoff: 0,
  isTwoSided: false,
};

export interface Texture {
  type: 'image/png' | 'image/jpeg' | 'image/webp';
  bytes: Uint8Array;
}

/** A curve that carries the skin across one joint, or across a chain of them. */
export interface Spline {
  /** Unique. On a humanoid it is the role of the first joint that it crosses. */
  name: string;
  /** The joints whose bones it runs along, in order. With only one, it moves rigidly. */
  bones: number[];
  /** In bind space, one more than there are bones: the start, each pivot, and the end. */
  points: number[][];
  /** From 0, where vertices bind to the nearest place on it, to 1, where their weights decide. */
  followsWeights: number;
}

export interface CharacterModel {
  name: string;
  skeleton: Joint[];
  /** For each joint, a matrix of 16 numbers by columns, from bind space to the joint's own. */
  inverseBinds: Float32Array;
  /** From scene space to game space: a rotation, one scale and a shift. */
  placement: Float32Array;
  humanoid?: Humanoid;
  mesh: SkinnedMesh;
  /** The finest first. */
  levels: Level[];
  materials: Material[];
  textures: Texture[];
  /** Every joint that has any weight is a bone of at least one. */
  splines: Spline[];
  clips: Clip[];
}

export function vertexCountOf({ positions }: Pick<SkinnedMesh, 'positions'>): number {
  return positions.length / 3;
}

/** Where a joint is in bind space. */
export function pivotOf(
  { inverseBinds }: Pick<CharacterModel, 'inverseBinds'>,
  joint: number,
): Vec3 {
  return mat4.getTranslation(mat4.inverse(inverseBinds.subarray(joint * 16, joint * 16 + 16)));
}
