// A deformation style: three curves and three textures that scale the skin around any joint as it
// bends and twists. It knows nothing of any mesh.
import { z } from 'zod';
import { checkFormat, validate } from '../../documents.ts';
import { idSchema, titleSchema } from '../../library/names.ts';

export const STYLE_FORMAT = 'overhang-style';
const STYLE_VERSION = 1;

/** Frontal acts on the inside of a bend, lateral on its sides, and radial all round a twist. */
export const CHANNELS = ['frontal', 'lateral', 'radial'] as const;
export type Channel = (typeof CHANNELS)[number];

/** Columns run along the spline. Rows run from the outside of the bend to the inside, or once round for a twist. */
export const TEXTURE_COLUMNS = 64;
export const TEXTURE_ROWS = 32;
export const TEXELS = TEXTURE_COLUMNS * TEXTURE_ROWS;
/** A texel scales by 1 + (value - NEUTRAL_TEXEL) / TEXEL_STEPS. */
export const NEUTRAL_TEXEL = 128;
export const TEXEL_STEPS = 256;

export const MIN_CURVE_SCALE = 0.25;
export const MAX_CURVE_SCALE = 2;
export const MAX_CURVE_POINTS = 32;
export const MIN_FULL_DEGREES = 10;

/** Points have names, so that two designers can each move their own. Each is a place along the spline and a scale. */
const curveSchema = z
  .record(
    idSchema,
    z.tuple([z.number().min(0).max(1), z.number().min(MIN_CURVE_SCALE).max(MAX_CURVE_SCALE)]),
  )
  .refine(
    (points) => Object.keys(points).length <= MAX_CURVE_POINTS,
    `has more than ${MAX_CURVE_POINTS} points`,
  )
  .default({});
export type Curve = z.infer<typeof curveSchema>;

const textureSchema = z
  .array(z.int().min(0).max(255))
  .length(TEXELS, `must be ${TEXTURE_ROWS} rows of ${TEXTURE_COLUMNS} numbers, in one list`)
  .default(() => createFlatTexture());

export const styleSchema = z.strictObject({
  format: z.literal(STYLE_FORMAT),
  version: z.literal(STYLE_VERSION),
  name: titleSchema,
  /** The bend or twist at which the style has its whole effect. */
  fullDegrees: z.number().min(MIN_FULL_DEGREES).max(180).default(90),
  /** How far the middle of the joint is pushed into the bend, in radii. */
  push: z.number().min(-1).max(1).default(0),
  keepsVolume: z.boolean().default(false),
  curves: z
    .strictObject({ frontal: curveSchema, lateral: curveSchema, radial: curveSchema })
    .prefault({}),
  textures: z
    .strictObject({ frontal: textureSchema, lateral: textureSchema, radial: textureSchema })
    .prefault({}),
});
export type Style = z.infer<typeof styleSchema>;

export function createFlatTexture(): number[] {
  return new Array<number>(TEXELS).fill(NEUTRAL_TEXEL);
}

export function parseStyle(document: unknown): Style {
  checkFormat(document, STYLE_FORMAT, STYLE_VERSION);
  return validate(styleSchema, document);
}

export function createNeutralStyle(name: string): Style {
  return parseStyle({ format: STYLE_FORMAT, version: STYLE_VERSION, name });
}
