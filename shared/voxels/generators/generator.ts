// A generator: the document from which a family of voxel objects is grown. Every parameter is a bounded
// number, a colour or a choice, and has a default. See docs/generators.md.
import { z } from 'zod';
import { checkFormat, validate } from '../../documents.ts';
import { titleSchema } from '../../library/names.ts';
import { WARM_WHITE, glowFields } from '../../light/glow.ts';

export const GENERATOR_FORMAT = 'overhang-generator';
const GENERATOR_VERSION = 1;
export const MAX_SEED = 9999;

function between(least: number, most: number, usual: number): z.ZodDefault<z.ZodNumber> {
  return z.number().min(least).max(most).default(usual);
}

function count(least: number, most: number, usual: number): z.ZodDefault<z.ZodInt> {
  return z.int().min(least).max(most).default(usual);
}

function colour(usual: string): z.ZodDefault<z.ZodString> {
  return z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, 'must be a colour like "#7fb069"')
    .default(usual);
}

const common = {
  format: z.literal(GENERATOR_FORMAT),
  version: z.literal(GENERATOR_VERSION),
  name: titleSchema,
  variants: count(1, 16, 4),
  seed: count(0, MAX_SEED, 0),
  /** An object too big for the grid gets larger voxels than this. */
  voxelMetres: between(0.04, 0.25, 0.08),
  /** How far it goes on below the ground. */
  footingMetres: between(0.2, 2, 0.6),
  ...glowFields,
};

const stone = {
  stoneShadeColour: colour('#7f6f72'),
  stoneLightColour: colour('#cdb59c'),
  insideColour: colour('#ddcdb8'),
  moss: between(0, 1, 0.5),
  mossShadeColour: colour('#47803f'),
  mossLightColour: colour('#9dbf52'),
};

const treeSchema = z.strictObject({
  ...common,
  kind: z.literal('tree'),
  habit: z.enum(['broadleaf', 'conifer', 'palm', 'cactus', 'mushroom']).default('broadleaf'),
  heightMetres: between(1, 30, 10),
  widthMetres: between(1, 24, 10),
  trunkMetres: between(0.1, 2.5, 0.9),
  /** The share of the height that is below the crown. */
  clearance: between(0, 0.8, 0.3),
  /** How far the trunk carries on up through a broadleaf crown. */
  leader: between(0, 1, 0.3),
  /** How much narrower a broadleaf crown is at the top. */
  taper: between(0, 1, 0.2),
  lean: between(0, 1, 0.2),
  crookedness: between(0, 1, 0.5),
  /** Branch tips, a conifer's boughs or a palm's fronds. */
  boughs: count(3, 80, 24),
  /** The size of the leafy part of each. At 0 the tree is bare. */
  foliage: between(0, 1.5, 1),
  droop: between(0, 1, 0.3),
  raggedness: between(0, 1, 0.5),
  /** How much fruit or how many flowers. */
  fruit: between(0, 1, 0),
  bark: z.enum(['furrowed', 'flecked', 'ringed']).default('furrowed'),
  barkColour: colour('#866044'),
  barkMarkColour: colour('#5e4234'),
  heartwoodColour: colour('#e0b57c'),
  leafShadeColour: colour('#275e4b'),
  leafColour: colour('#55933c'),
  leafLightColour: colour('#bfd257'),
  fruitColour: colour('#e2573c'),
});

const rockSchema = z.strictObject({
  ...common,
  ...stone,
  kind: z.literal('rock'),
  shape: z.enum(['boulder', 'stack']).default('boulder'),
  heightMetres: between(0.5, 16, 2.6),
  widthMetres: between(0.5, 16, 4),
  /** A boulder and those that lean on it, or a stack's layers. */
  stones: count(1, 12, 3),
  roundness: between(0, 1, 0.35),
});

const crystalSchema = z.strictObject({
  ...common,
  ...stone,
  kind: z.literal('crystal'),
  heightMetres: between(0.5, 12, 3.5),
  prisms: count(1, 24, 13),
  sides: count(3, 8, 6),
  /** A prism's width over its length. */
  stoutness: between(0.1, 0.5, 0.3),
  spreadDegrees: between(0, 70, 50),
  clarity: between(0, 1, 0.4),
  glow: between(0, 1, 0.6),
  rootColour: colour('#53309a'),
  tipColour: colour('#c58cf0'),
  glowColour: colour('#f6c8ff'),
});

const ruinSchema = z.strictObject({
  ...common,
  ...stone,
  kind: z.literal('ruin'),
  shape: z.enum(['arch', 'tower', 'wall', 'pillars']).default('arch'),
  heightMetres: between(4, 16, 6.5),
  widthMetres: between(5, 16, 9),
  thicknessMetres: between(0.6, 1.4, 1),
  courseMetres: between(0.4, 0.8, 0.48),
  decay: between(0, 1, 0.5),
  ivy: between(0, 1, 0.5),
});

const lampSchema = z.strictObject({
  ...common,
  kind: z.literal('lamp'),
  shape: z.enum(['post', 'lantern']).default('post'),
  heightMetres: between(1.2, 8, 3.2),
  voxelMetres: between(0.04, 0.25, 0.04),
  glow: between(0, 1, 1),
  glowColour: colour(WARM_WHITE),
  frameColour: colour('#2f4a52'),
  stoneShadeColour: stone.stoneShadeColour,
  stoneLightColour: stone.stoneLightColour,
});

export const generatorSchema = z.discriminatedUnion('kind', [
  treeSchema,
  rockSchema,
  crystalSchema,
  ruinSchema,
  lampSchema,
]);

export type Generator = z.infer<typeof generatorSchema>;
export type Tree = z.infer<typeof treeSchema>;
export type Rock = z.infer<typeof rockSchema>;
export type Crystal = z.infer<typeof crystalSchema>;
export type Lamp = z.infer<typeof lampSchema>;
export type Ruin = z.infer<typeof ruinSchema>;

/** With every parameter at its default. */
export function createGenerator(kind: Generator['kind'], name: string): Generator {
  return parseGenerator({ format: GENERATOR_FORMAT, version: GENERATOR_VERSION, name, kind });
}

export function parseGenerator(document: unknown): Generator {
  checkFormat(document, GENERATOR_FORMAT, GENERATOR_VERSION);
  return validate(generatorSchema, document);
}
