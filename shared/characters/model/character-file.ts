// A character as one file: a gzipped MessagePack map, with arrays of numbers as little-endian bytes.
import { decode, encode } from '@msgpack/msgpack';
import { Gunzip, gzipSync } from 'fflate';
import { z } from 'zod';
import { MAX_NAME_LENGTH, createClipSchema } from '../../animation/clip.ts';
import { HUMANOID_ROLES, NEEDED_ROLES, type Humanoid } from '../../animation/humanoid.ts';
import { checkFormat, validate } from '../../documents.ts';
import { InputError, messageOf } from '../../errors.ts';
import { checkModel } from './check-model.ts';
import * as limits from './limits.ts';
import type { CharacterModel } from './model.ts';

const FORMAT = 'overhang-character';
const VERSION = 1;
/** Deflate expands at most a thousandfold, so a slice of this size cannot run far past the limit. */
const SLICE_BYTES = 16 << 10;

interface ArrayType<Values> {
  new (buffer: ArrayBuffer): Values;
  BYTES_PER_ELEMENT: number;
}

function arrayOf<Values>(type: ArrayType<Values>): z.ZodType<Values> {
  return z
    .instanceof(Uint8Array, { error: 'must be binary data' })
    .refine(({ length }) => length % type.BYTES_PER_ELEMENT === 0, 'ends partway through a number')
    .transform((bytes) => new type(new Uint8Array(bytes).buffer));
}

const floats = arrayOf<Float32Array>(Float32Array).refine(
  (values) => values.every(Number.isFinite),
  'must be finite numbers',
);
const name = z.string().max(MAX_NAME_LENGTH);
const index = z.int().nonnegative();
const triple = z.array(z.float32()).length(3);
const quadruple = z.array(z.float32()).length(4);
const wrap = z.enum(['repeat', 'mirror-repeat', 'clamp-to-edge']);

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
  inverseBinds: floats,
  placement: floats.refine(({ length }) => length === 16, 'must be 16 numbers'),
  humanoid: z
    .partialRecord(z.enum(HUMANOID_ROLES), index)
    .refine((roles) => NEEDED_ROLES.every((role) => role in roles), 'lacks a needed joint')
    .transform((roles) => roles as Humanoid)
    .optional(),
  mesh: z.object({
    positions: floats,
    normals: floats,
    uvs: floats,
    colours: arrayOf(Uint8Array),
    joints: arrayOf(Uint16Array),
    weights: floats,
  }),
  levels: z
    .array(z.object({ indices: arrayOf(Uint32Array), counts: z.array(index) }))
    .min(1)
    .max(limits.MAX_LEVELS),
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
  clips: z.array(createClipSchema(floats)).max(limits.MAX_CLIPS),
});

/** The same model always gives the same bytes, and so the same hash. */
export function encodeCharacter(model: CharacterModel): Uint8Array {
  const packed = encode({ format: FORMAT, version: VERSION, ...model }, { ignoreUndefined: true });
  const bytes = gzipSync(packed, { mtime: 0 });
  checkSize(bytes.length, limits.MAX_ASSET_BYTES, 'as a character it takes');
  checkSize(packed.length, limits.MAX_UNPACKED_BYTES, 'as a character it unpacks to');
  return bytes;
}

function checkSize(bytes: number, limit: number, phrase: string): void {
  if (bytes > limit) throw new InputError(`${phrase} more than the limit of ${limit >> 20} MB`);
}

/** Whether a file begins as a character does, which a glTF file never does. */
export function isCharacterFile(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function unzip(bytes: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((piece) => {
    size += piece.length;
    checkSize(size, limits.MAX_UNPACKED_BYTES, 'it unpacks to');
    pieces.push(piece);
  });
  for (let at = 0; at < bytes.length; at += SLICE_BYTES)
    stream.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);
  const whole = new Uint8Array(size);
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

export function decodeCharacter(bytes: Uint8Array): CharacterModel {
  checkSize(bytes.length, limits.MAX_ASSET_BYTES, 'it is');
  if (!isCharacterFile(bytes)) throw new InputError('it is not a character file');
  let document: unknown;
  try {
    document = decode(unzip(bytes), { maxArrayLength: 1 << 16, maxMapLength: 64 });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`it is damaged or cut off (${messageOf(error)})`);
  }
  checkFormat(document, FORMAT, VERSION);
  const model = validate(modelSchema, document);
  checkModel(model);
  return model;
}
