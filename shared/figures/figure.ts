// A figure: a tree of joints, each carrying one segment in a box. See docs/figures.md. Lengths are in metres,
// y is up, it faces +z, and no joint is turned at rest.
import { z } from 'zod';
import { checkFormat, validate } from '../documents.ts';
import { between, colourSchema, findTreeFault, shelfOf } from '../library/document-parts.ts';
import { keyedMotionSchema } from '../library/keyed-motion.ts';
import { lookUp, titleSchema } from '../library/names.ts';
import { voxelDocumentSchema } from '../library/voxel-document.ts';

export const FIGURE_FORMAT = 'overhang-figure';
export const FIGURE_VERSION = 1;
export const MAX_FIGURE_JOINTS = 64;
export const MAX_FIGURE_METRES = 16;
export const MIN_BOX_METRES = 0.01;
/** Four patches go round a shape, and share their edges. */
export const RING_POINTS = 12;
const MAX_RINGS = 19;
/** Undoing its deletion sends it whole, in one message. */
const MAX_DOCUMENT_LETTERS = 60_000;

export const PRIMITIVES = ['box', 'ball', 'rod', 'cone', 'capsule'] as const;
export type Primitive = (typeof PRIMITIVES)[number];

const coordinate = between(-MAX_FIGURE_METRES, MAX_FIGURE_METRES);
const side = between(MIN_BOX_METRES, MAX_FIGURE_METRES);
const degrees = between(-180, 180);
const placeSchema = z.tuple([coordinate, coordinate, coordinate]);
const rangeSchema = z.tuple([between(-180, 0), between(0, 180)]);

const jointSchema = z.strictObject({
  /** Empty for the root. */
  parent: z.string().max(40).default(''),
  /** From its parent. */
  at: placeSchema.default([0, 0, 0]),
  /** In degrees, about x, y and z. */
  limits: z.tuple([rangeSchema, rangeSchema, rangeSchema]).default([
    [0, 0],
    [0, 0],
    [0, 0],
  ]),
  /** A primitive, or the id of one of the figure's shapes or objects. */
  shape: z.string().max(40),
  /** The box that the shape fills: its middle from the joint, its sides, and its turn as an axis times degrees. */
  centre: placeSchema.default([0, 0, 0]),
  size: z.tuple([side, side, side]),
  turn: z.tuple([degrees, degrees, degrees]).default([0, 0, 0]),
  colour: colourSchema.default('#d9b382'),
  /** The colour of the patch that joins it to its parent's segment, or empty for none. */
  patch: z.union([z.literal(''), colourSchema]).default(''),
});

/** Rings of control points from the bottom up, anticlockwise from above, in a box that goes from 0 to 1. */
const netSchema = z
  .array(
    z
      .array(between(0, 1))
      .length(RING_POINTS * 3, `must be ${RING_POINTS} points of three numbers`),
  )
  .max(MAX_RINGS)
  .refine(({ length }) => length > 1 && length % 3 === 1, 'must have 4, 7, 10, 13, 16 or 19 rings');

export const figureSchema = z
  .strictObject({
    format: z.literal(FIGURE_FORMAT),
    version: z.literal(FIGURE_VERSION),
    kind: z.literal('figure').default('figure'),
    name: titleSchema,
    /** Whether its segments are stiff, or bend with the splines through their joints. */
    skin: z.enum(['rigid', 'spline']).default('rigid'),
    /** How far its lowest point is below the ground. */
    footingMetres: between(0, 4).default(0),
    joints: shelfOf(jointSchema, MAX_FIGURE_JOINTS),
    shapes: shelfOf(netSchema, 24).default({}),
    /** Copies, so that it outlasts any change to the library. */
    objects: shelfOf(voxelDocumentSchema, 8).default({}),
    /** What it does where it is placed. */
    motion: keyedMotionSchema.default({ seconds: 1, loops: true, tracks: {} }),
  })
  .superRefine((figure, context) => {
    const refuse = (path: string[], message: string): void =>
      context.addIssue({ code: 'custom', path, message });
    const fault = findTreeFault(figure.joints, 'joint');
    if (fault) refuse(['joints', ...fault[0]], fault[1]);
    for (const [id, { shape }] of Object.entries(figure.joints))
      if (!isPrimitive(shape) && !lookUp(figure.shapes, shape) && !lookUp(figure.objects, shape))
        refuse(['joints', id, 'shape'], `there is no primitive, shape or object "${shape}"`);
    if (JSON.stringify(figure).length > MAX_DOCUMENT_LETTERS)
      refuse([], `it takes more than ${MAX_DOCUMENT_LETTERS / 1000} kB`);
  });

export type FigureDocument = z.infer<typeof figureSchema>;
export type FigureJoint = z.infer<typeof jointSchema>;
export type Net = z.infer<typeof netSchema>;

export function isPrimitive(shape: string): shape is Primitive {
  return PRIMITIVES.some((primitive) => primitive === shape);
}

export function parseFigure(document: unknown): FigureDocument {
  checkFormat(document, FIGURE_FORMAT, FIGURE_VERSION);
  return validate(figureSchema, document);
}

/** Their ids, each after its parent's, in an order that does not depend on how the document was built up. */
export function listJoints({ joints }: Pick<FigureDocument, 'joints'>, below = ''): string[] {
  return Object.keys(joints)
    .filter((id) => joints[id].parent === below)
    .sort()
    .flatMap((id) => [id, ...listJoints({ joints }, id)]);
}
