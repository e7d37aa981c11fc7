// A character as one file.
import { z } from 'zod';
import { MAX_NAME_LENGTH, createClipSchema } from '../../animation/clip.ts';
import { HUMANOID_ROLES, NEEDED_ROLES, type Humanoid } from '../../animation/humanoid.ts';
import { arrayOf, decodeAsset, encodeAsset, type AssetKind } from '../../binary-asset.ts';
import { checkModel } from './check-model.ts';
import * as limits from './limits.ts';
import type { CharacterModel } from './model.ts';

export const finiteFloats = arrayOf<Float32Array>(Float32Array).refine(
  (values) => values.every(Number.isFinite),
  'must be finite numbers',
);
const name = z.string().max(MAX_NAME_LENGTH);
const index = z.int().nonnegative();
const triple = z.array(z.float32()).length(3);
const quadruple = z.array(z.float32()).length(4);
const wrap = z.enum(['repeat', 'mirror-repeat', 'clamp-to-edge']);

export const surfaceSchemas = {
  materials: z
    .array(
      z.object({
        colour: quadruple,
        texture: index.optional(),
        wrap: z.tuple([wrap, wrap]),
        cutoff: z.number().nonnegative(),
        isTwoSided: z.boolean(),
      }),
    )
    .min(1)
    .max(limits.MAX_MATERIALS),
  textures: z
    .array(
      z.object({
        type: z.enum(['image/png', 'image/jpeg', 'image/webp']),
        bytes: arrayOf(Uint8Array),
      }),
    )
    .max(limits.MAX_MATERIALS),
};

const modelSchema: z.ZodType<CharacterModel> = z.object({
  name,
  skeleton: z
    .array(
      z.object({
        name,
        parent: z.int().min(-1),
        translation: triple,
        rotation: quadruple,
        scale: triple,
      }),
    )
    .min(1)
    .max(limits.MAX_JOINTS),
  inverseBinds: finiteFloats,
  placement: finiteFloats.refine(({ length }) => length === 16, 'must be 16 numbers'),
  humanoid: z
    .partialRecord(z.enum(HUMANOID_ROLES), index)
    .refine((roles) => NEEDED_ROLES.every((role) => role in roles), 'lacks a needed joint')
    .transform((roles) => roles as Humanoid)
    .optional(),
  mesh: z.object({
    positions: finiteFloats,
    normals: finiteFloats,
    uvs: finiteFloats,
    colours: arrayOf(Uint8Array),
    joints: arrayOf(Uint16Array),
    weights: finiteFloats,
  }),
  levels: z
    .array(z.object({ indices: arrayOf(Uint32Array), counts: z.array(index) }))
    .min(1)
    .max(limits.MAX_LEVELS),
  ...surfaceSchemas,
  splines: z
    .array(
      z.object({
        name,
        bones: z.array(index).min(1).max(limits.MAX_SPLINE_BONES),
        points: z.array(triple),
        followsWeights: z.number().min(0).max(1),
      }),
    )
    .min(1)
    .max(limits.MAX_JOINTS),
  clips: z.array(createClipSchema(finiteFloats)).max(limits.MAX_CLIPS),
});

const CHARACTER: AssetKind<CharacterModel> = {
  noun: 'character',
  format: 'overhang-character',
  version: 1,
  schema: modelSchema,
  maxBytes: limits.MAX_ASSET_BYTES,
  maxUnpackedBytes: limits.MAX_UNPACKED_BYTES,
};

export function encodeCharacter(model: CharacterModel): Uint8Array {
  return encodeAsset(CHARACTER, model);
}

export function decodeCharacter(bytes: Uint8Array): CharacterModel {
  const model = decodeAsset(CHARACTER, bytes);
  checkModel(model);
  return model;
}
