// Hulls as blobs. The input track holds them whole, so that verifying has no objects to grow or carve.
import { z } from 'zod';
import { MAX_SIDE_VOXELS } from '../../voxels/solid.ts';
import type { Hull } from '../../voxels/shapes/hull.ts';
import type { Chunk } from '../file/chunks.ts';
import { bytesSchema } from '../file/documents.ts';
import type { BlobReader, BlobWriter } from './blobs.ts';
import { fromPlanes, toPlanes } from './planes.ts';

/** A hull that comes back after this many others is stored again. */
const REMEMBERED_HULLS = 1024;

const sideSchema = z.int().min(1).max(MAX_SIDE_VOXELS);
const wordsSchema = bytesSchema.transform(
  (planes) => new Uint32Array(fromPlanes(planes, 4).buffer),
);

const hullSchema: z.ZodType<Hull> = z
  .object({
    key: z.string(),
    cellMetres: z.number(),
    pivot: z.object({ x: z.number(), y: z.number(), z: z.number() }),
    reachMetres: z.number(),
    size: z.tuple([sideSchema, sideSchema, sideSchema]),
    /** How many runs each column has, after a 0. */
    counts: wordsSchema,
    runs: wordsSchema,
  })
  .transform(({ size, counts: starts, runs, ...hull }) => {
    for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
    return { ...hull, cells: { size, starts, runs } };
  });

export class HullWriter {
  /** By key, the least recently used first. */
  private readonly known = new Map<string, Chunk>();

  constructor(private readonly blobs: BlobWriter) {}

  /** Returns what stands for the hull, and adds its blob to `needed`. */
  refer(hull: Hull | null, needed: Chunk[]): number | null {
    if (!hull) return null;
    const { known } = this;
    const blob = known.get(hull.key) ?? this.pack(hull);
    known.delete(hull.key);
    known.set(hull.key, blob);
    for (const key of known.keys()) if (known.size <= REMEMBERED_HULLS || !known.delete(key)) break;
    needed.push(blob);
    return blob.key;
  }

  private pack({ cells: { size, starts, runs }, ...hull }: Hull): Chunk {
    const counts = starts.map((start, i) => (i > 0 ? start - starts[i - 1] : 0));
    return this.blobs.create({
      ...hull,
      size,
      counts: toPlanes(counts, 4),
      runs: toPlanes(runs, 4),
    });
  }
}

export function readHull(reference: number | null, blobs: BlobReader): Hull | null {
  return reference === null ? null : blobs.read(reference, hullSchema);
}
