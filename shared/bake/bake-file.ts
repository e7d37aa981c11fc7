// A bake as one file.
import { z } from 'zod';
import { MAX_NAME_LENGTH } from '../animation/clip.ts';
import { arrayOf, decodeAsset, encodeAsset, type AssetKind } from '../binary-asset.ts';
import { finiteFloats, surfaceSchemas } from '../characters/model/character-file.ts';
import * as limits from '../characters/model/limits.ts';
import { InputError, checkCount } from '../errors.ts';
import { inspectImage } from '../image-file.ts';
import { boundsOf } from '../maths/points.ts';
import { MAX_PROP_METRES } from '../voxels/props/prop.ts';
import {
  BONES_PER_POINT,
  BONE_FLOATS,
  MAX_BONES,
  MAX_FRAMES,
  MAX_SAMPLES,
  type Bake,
  type BakeMesh,
  type Motion,
} from './bake.ts';
import { surveyOf } from './play.ts';

const LEAST_METRES = 0.1;
const WEIGHT_TOLERANCE = 1e-3;

const bakeSchema: z.ZodType<Bake> = z.object({
  name: z.string().max(MAX_NAME_LENGTH),
  clip: z.string().max(MAX_NAME_LENGTH),
  mesh: z.object({
    indices: arrayOf(Uint32Array),
    counts: z.array(z.int().nonnegative().multipleOf(3)),
    uvs: finiteFloats,
    colours: arrayOf(Uint8Array),
    ...surfaceSchemas,
    points: arrayOf(Uint32Array),
    smoothedWith: arrayOf(Uint32Array),
  }),
  motion: z.object({
    kind: z.enum(['affine', 'dual']),
    boneCount: z.int().min(1).max(MAX_BONES),
    bones: arrayOf(Uint8Array),
    weights: finiteFloats,
    rest: finiteFloats,
    steps: z
      .array(finiteFloats)
      .min(1)
      .max(MAX_FRAMES - 1),
  }),
  framesPerSecond: z.float32().positive(),
  isClosed: z.boolean(),
  foot: z.array(z.float32()).length(3),
  metresPerUnit: z.float32().positive(),
});

const BAKE: AssetKind<Bake> = {
  noun: 'bake',
  format: 'overhang-bake',
  version: 1,
  schema: bakeSchema,
  maxBytes: limits.MAX_ASSET_BYTES,
  maxUnpackedBytes: limits.MAX_UNPACKED_BYTES,
};

function need(condition: boolean, fault: string): void {
  if (!condition) throw new InputError(fault);
}

function checkMesh(mesh: BakeMesh, pointCount: number): void {
  const { indices, counts, uvs, colours, materials, textures, points, smoothedWith } = mesh;
  const vertices = points.length;
  checkCount(vertices, limits.MAX_VERTICES, 'vertices');
  checkCount(indices.length / 3, limits.MAX_TRIANGLES, 'triangles');
  need(indices.length > 0, 'it has no triangles');
  need(
    uvs.length === vertices * 2 &&
      colours.length === vertices * 4 &&
      smoothedWith.length === vertices &&
      pointCount <= vertices,
    'its lists of vertices differ in length',
  );
  need(
    [indices, smoothedWith].every((list) => list.every((vertex) => vertex < vertices)) &&
      points.every((point) => point < pointCount),
    'it refers to a vertex that is not there',
  );
  need(
    counts.length === materials.length &&
      counts.reduce((sum, count) => sum + count) === indices.length,
    'its materials do not share out its triangles',
  );
  need(
    materials.every(({ texture = -1 }) => texture < textures.length),
    'it refers to a texture that is not there',
  );
  textures.forEach(({ bytes }, index) => inspectImage(bytes, `texture ${index}`, new Set()));
}

function checkMotion(motion: Motion): void {
  const { kind, boneCount, bones, weights, rest, steps } = motion;
  const slots = (rest.length / 3) * BONES_PER_POINT;
  checkCount((rest.length / 3) * (steps.length + 1), MAX_SAMPLES, 'vertices over all its frames');
  need(
    bones.length === slots && weights.length === slots,
    'it does not have weights for each point',
  );
  need(
    bones.every((bone) => bone < boneCount),
    'it refers to a bone that is not there',
  );
  need(
    steps.every(({ length }) => length === boneCount * BONE_FLOATS[kind]),
    'a frame does not have every bone',
  );
  for (let first = 0; first < slots; first += BONES_PER_POINT) {
    const total = weights
      .subarray(first, first + BONES_PER_POINT)
      .reduce((sum, weight) => sum + (weight < 0 ? NaN : weight), 0);
    need(Math.abs(total - 1) < WEIGHT_TOLERANCE, 'its weights are negative, or do not sum to 1');
  }
  const { low, high } = surveyOf(motion);
  need(
    [...low, ...high].every(Number.isFinite),
    'when it is played, some of its positions are not finite numbers',
  );
}

export function encodeBake(bake: Bake): Uint8Array {
  return encodeAsset(BAKE, bake);
}

export function decodeBake(bytes: Uint8Array): Bake {
  const bake = decodeAsset(BAKE, bytes);
  checkMesh(bake.mesh, bake.motion.rest.length / 3);
  checkMotion(bake.motion);
  const metres = Math.max(...boundsOf(bake.motion.rest).size) * bake.metresPerUnit;
  need(
    metres >= LEAST_METRES && metres <= MAX_PROP_METRES,
    `its longest side is not from ${LEAST_METRES} to ${MAX_PROP_METRES} m`,
  );
  return bake;
}
