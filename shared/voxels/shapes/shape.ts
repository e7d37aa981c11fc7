// What an object in the world is made of, told by its causes: a document, and what has been cut since.
// Every machine works out the same voxels from it, so voxels themselves are never sent or stored.
import { z } from 'zod';
import {
  objectDocumentSchema,
  variantsOf,
  type ObjectDocument,
} from '../../library/object-document.ts';
import { hashText, mixHash } from '../../maths/hash.ts';
import { toTuple, type Vector } from '../../maths/vector.ts';
import { MAX_SIDE_VOXELS } from '../solid.ts';

export const MAX_CUTS = 1000;
export const MAX_CUT_RADIUS_VOXELS = 96;

export const MAX_DAB_METRES = 2;

/** These act on a ball. The other two keep or drop the piece that holds one voxel. */
export const DAB_TOOLS = ['carve', 'add', 'paint'] as const;
const CUT_TOOLS = [...DAB_TOOLS, 'keep', 'drop'] as const;
export type DabTool = (typeof DAB_TOOLS)[number];

/** In the document's own grid, beyond which added voxels may reach. */
const voxelSchema = z
  .int()
  .min(-2 * MAX_SIDE_VOXELS)
  .max(2 * MAX_SIDE_VOXELS);

const withinGrid = z.number().min(0).max(MAX_SIDE_VOXELS);

const cutSchema = z.object({
  tool: z.enum(CUT_TOOLS),
  x: voxelSchema,
  y: voxelSchema,
  z: voxelSchema,
  /** In voxels beyond the middle one. */
  radius: z.int().min(0).max(MAX_CUT_RADIUS_VOXELS),
  /** 0xRRGGBB. */
  colour: z.int().min(0).max(0xffffff),
});
export type Cut = z.infer<typeof cutSchema>;

/** Never changed in place. */
export interface Shape {
  /** A copy, so that the shape outlasts any change to the library. */
  readonly source: ObjectDocument;
  readonly variant: number;
  /** In voxels, if it is not where the source says. */
  readonly pivot?: Vector;
  readonly cuts: readonly Cut[];
}

export const shapeSchema: z.ZodType<Shape> = z
  .object({
    source: objectDocumentSchema,
    variant: z.int().min(0),
    pivot: z.object({ x: withinGrid, y: withinGrid, z: withinGrid }).optional(),
    // One dab may also drop many pieces.
    cuts: z.array(cutSchema).max(2 * MAX_CUTS),
  })
  .refine(({ source, variant }) => variant < variantsOf(source), 'has no such variant');

const wholeShapes = new WeakMap<ObjectDocument, Shape[]>();

/** Variants wrap around, so any whole number picks one. The same shape comes back, so its key is worked out once. */
export function wholeShape(source: ObjectDocument, anyVariant: number): Shape {
  const shapes = wholeShapes.get(source) ?? [];
  const variant = anyVariant % variantsOf(source);
  wholeShapes.set(source, shapes);
  return (shapes[variant] ??= { source, variant, cuts: [] });
}

const sourceHashes = new WeakMap<ObjectDocument, [number, number]>();
const keys = new WeakMap<Shape, string[]>();

function sortFields(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function hashSource(source: ObjectDocument): [number, number] {
  let hashes = sourceHashes.get(source);
  if (!hashes) {
    const text = JSON.stringify({ ...source, name: undefined }, sortFields);
    sourceHashes.set(source, (hashes = [hashText(text, 1), hashText(text, 2)]));
  }
  return hashes;
}

/** Names the voxels before the first cut, and after each. */
export function stageKeysOf(shape: Shape): readonly string[] {
  let stages = keys.get(shape);
  if (stages) return stages;
  const { variant, pivot } = shape;
  const start = `${variant} ${pivot ? toTuple(pivot).join() : ''}`;
  let hashes = hashSource(shape.source).map((hash) => hashText(start, hash));
  stages = [hashes.join()];
  for (const { tool, x, y, z, radius, colour } of shape.cuts) {
    const numbers = [CUT_TOOLS.indexOf(tool), x, y, z, radius, colour];
    hashes = hashes.map((hash) => numbers.reduce(mixHash, hash));
    stages.push(hashes.join());
  }
  keys.set(shape, stages);
  return stages;
}

/** Equal for shapes that have the same causes. */
export function keyOf(shape: Shape): string {
  return stageKeysOf(shape)[shape.cuts.length];
}
