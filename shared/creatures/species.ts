// A species: the document that says what a kind of creature is. See docs/species.md.
// Places are in metres, in the creature's rest pose: y is up, and it faces +z.
import { z } from 'zod';
import { checkFormat, validate } from '../documents.ts';
import { between, colourSchema, findTreeFault, shelfOf } from '../library/document-parts.ts';
import { keyedMotionSchema } from '../library/keyed-motion.ts';
import { idSchema, lookUp, titleSchema } from '../library/names.ts';
import { PICTURE_LETTERS, PICTURE_SIDE } from './picture.ts';

export const SPECIES_FORMAT = 'overhang-species';
export const SPECIES_VERSION = 1;

export const MAX_PARTS = 48;
export const MAX_ATTACHMENTS = 16;
const MAX_PROJECTORS = 16;
export const MAX_DABS = 800;
/** A whole species has to fit in one message. */
const MAX_DOCUMENT_LETTERS = 120_000;
export const MAX_COORDINATE = 4;
export const RADIUS_RANGE = [0.02, 1.5] as const;
export const HARDNESS_RANGE = [1, 12] as const;

export const BLENDS = ['exponential', 'finite', 'elliptical'] as const;
export const SHAPES = ['ball', 'ellipsoid', 'segment'] as const;
export const ROLES = ['auto', 'body', 'head', 'leg', 'arm', 'wing', 'tail'] as const;
export const TEMPERAMENTS = ['calm', 'curious', 'playful', 'shy'] as const;
export const ATTACHMENT_KINDS = ['eye', 'top hat', 'sun hat', 'party hat', 'object'] as const;
export const PATTERNS = ['patch', 'stripes', 'spots', 'picture'] as const;

const coordinate = between(-MAX_COORDINATE, MAX_COORDINATE);
/** The skin reaches beyond the parts' own places. */
const skinCoordinate = between(-2 * MAX_COORDINATE, 2 * MAX_COORDINATE);
const placeSchema = z.tuple([coordinate, coordinate, coordinate]);
const skinPlaceSchema = z.tuple([skinCoordinate, skinCoordinate, skinCoordinate]);
const radius = between(...RADIUS_RANGE);
const extent = between(0.01, 8);

const partSchema = z.strictObject({
  /** Empty for the root. */
  parent: z.string().default(''),
  shape: z.enum(SHAPES),
  /** Its joint: a ball's middle, or the near end of the others. */
  at: placeSchema,
  /** The far end. A ball has no use for it. */
  to: placeSchema.default([0, 0, 0]),
  /** A segment's at each end, or an ellipsoid's across and through. A ball uses the first. */
  radii: z.tuple([radius, radius]),
  /** In degrees, about an ellipsoid's length. */
  roll: between(-180, 180).default(0),
  hardness: between(...HARDNESS_RANGE).default(4),
  colour: colourSchema.default('#e9c46a'),
  role: z.enum(ROLES).default('auto'),
  /** The part that the editor keeps as its mirror image. */
  twin: z.string().max(40).default(''),
});

const attachmentSchema = z.strictObject({
  kind: z.enum(ATTACHMENT_KINDS),
  part: idSchema,
  /** It sits on the skin, as near to here as it can. */
  at: skinPlaceSchema,
  size: between(0.02, 3),
  colour: colourSchema.default('#3b2a24'),
  /** For an object: its id in the library. */
  object: z.string().max(40).default(''),
  twin: z.string().max(40).default(''),
});

const projectorSchema = z.strictObject({
  kind: z.enum(['plane', 'sphere']).default('plane'),
  pattern: z.enum(PATTERNS),
  at: skinPlaceSchema,
  /** How far it reaches across, up and along its beam. */
  reach: z.tuple([extent, extent, extent]),
  /** The side that it shines from, in degrees: a turn from the front toward +x, and then up. */
  facing: z.tuple([between(-180, 180), between(-90, 90)]).default([0, 0]),
  repeats: between(1, 24).default(6),
  colour: colourSchema.default('#ffffff'),
  picture: z
    .base64()
    .refine(
      ({ length }) => length === 0 || length === PICTURE_LETTERS,
      `must be ${PICTURE_SIDE} by ${PICTURE_SIDE} pixels of four bytes`,
    )
    .default(''),
});

/** A ball of paint: its middle, its radius, and 0xRRGGBB. */
export const dabSchema = z.tuple([
  skinCoordinate,
  skinCoordinate,
  skinCoordinate,
  between(0.005, 1),
  z.int().min(0).max(0xffffff),
]);

export type Part = z.infer<typeof partSchema>;
export type Place = Part['at'];
export type Attachment = z.infer<typeof attachmentSchema>;
export type Projector = z.infer<typeof projectorSchema>;
export type Dab = z.infer<typeof dabSchema>;

export const speciesSchema = z
  .strictObject({
    format: z.literal(SPECIES_FORMAT),
    version: z.literal(SPECIES_VERSION),
    name: titleSchema,
    temperament: z.enum(TEMPERAMENTS).default('curious'),
    /** How common it is in each of the recipe's biomes, by name. */
    habitat: z.record(z.string().max(64), between(0, 10)).default({}),
    /** The most that live together. */
    herd: z.int().min(1).max(8).default(3),
    /** How much it sways and jiggles. */
    wobble: between(0, 1).default(0.3),
    /** 0 is solid, and 1 is as clear as it can be. */
    translucency: between(0, 1).default(0),
    blend: z.enum(BLENDS).default('exponential'),
    parts: shelfOf(partSchema, MAX_PARTS),
    /** Whether two parts blend, where that is not as the tree says. Keys come from `linkKey`. */
    links: z.record(z.string().max(81), z.boolean()).default({}),
    attachments: shelfOf(attachmentSchema, MAX_ATTACHMENTS).default({}),
    projectors: shelfOf(projectorSchema, MAX_PROJECTORS).default({}),
    /** Applied in the order of their keys. */
    paint: shelfOf(dabSchema, MAX_DABS).default({}),
    /** By action: keyed clips that take the place of the ones made to fit it. */
    clips: shelfOf(keyedMotionSchema, 16).default({}),
  })
  .superRefine((species, context) => {
    const refuse = (path: string[], message: string): void =>
      context.addIssue({ code: 'custom', path, message });
    const fault = findTreeFault(species.parts, 'part');
    if (fault) refuse(['parts', ...fault[0]], fault[1]);
    for (const [id, { part }] of Object.entries(species.attachments))
      if (!lookUp(species.parts, part))
        refuse(['attachments', id, 'part'], `there is no part "${part}"`);
    if (JSON.stringify(species).length > MAX_DOCUMENT_LETTERS)
      refuse([], `it takes more than ${MAX_DOCUMENT_LETTERS / 1000} kB`);
  });

export type Species = z.infer<typeof speciesSchema>;

export function parseSpecies(document: unknown): Species {
  checkFormat(document, SPECIES_FORMAT, SPECIES_VERSION);
  return validate(speciesSchema, document);
}

export function linkKey(a: string, b: string): string {
  return a < b ? `${a} ${b}` : `${b} ${a}`;
}

/** To the millimetre, which keeps documents short. Adding 0 turns -0 into 0, as JSON would. */
export function roundPlace(place: ArrayLike<number>): Place {
  return Array.from(place, (metres) => Math.round(metres * 1000) / 1000 + 0) as Place;
}

export function dabsOf({ paint }: Species): Dab[] {
  return Object.keys(paint)
    .sort()
    .map((key) => paint[key]);
}
