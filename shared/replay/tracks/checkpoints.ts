// A simulation's exact state, from which the input track can be run.
import { encode } from '@msgpack/msgpack';
import { z } from 'zod';
import type { Snapshot } from '../../simulation/snapshot.ts';
import type { Land } from '../../terrain/recipe/recipe.ts';
import { EDIT_BYTES } from '../../terrain/edits/pack-edits.ts';
import { propRecordSchema } from '../../voxels/props/prop-schema.ts';
import {
  createChunk,
  readChunk,
  type Chunk,
  type Deflate,
  type FoundChunk,
} from '../file/chunks.ts';
import { bytesSchema, tickSchema } from '../file/documents.ts';
import { currentLayout, type Layout } from '../layout.ts';
import type { BlobReader } from './blobs.ts';
import { readHull, type HullWriter } from './hulls.ts';
import { fromPlanes, toPlanes } from './planes.ts';

/** Written as a whole number, -0 would lose its sign. */
export const EXACT = { forceIntegerToFloat: true, ignoreUndefined: true };

/** A bug can make any of these, and a replay must be able to show it. */
export const anyNumberSchema = z.custom<number>((value) => typeof value === 'number');

const checkpointSchema = z.object({
  tick: tickSchema,
  nextId: z.int(),
  entities: z.array(
    z.object({ id: z.int(), components: z.array(z.tuple([z.string(), z.array(anyNumberSchema)])) }),
  ),
  loadedRegions: z.array(z.number()),
  edits: bytesSchema,
  props: z.array(propRecordSchema),
  hulls: z.array(z.tuple([z.string(), z.int().nullable()])),
  islands: z.custom<Snapshot['islands']>(Array.isArray),
  breeds: z.custom<Snapshot['breeds']>(Array.isArray),
});

export function writeCheckpoint(snapshot: Snapshot, hulls: HullWriter, deflate: Deflate): Chunk {
  const blobs: Chunk[] = [];
  const body = {
    ...snapshot,
    land: undefined,
    edits: toPlanes(snapshot.edits, EDIT_BYTES),
    hulls: snapshot.hulls.map(([slot, hull]) => [slot, hulls.refer(hull, blobs)]),
  };
  const label = { kind: 'checkpoint', key: snapshot.tick, blobs } as const;
  return createChunk(deflate, label, encode(body, EXACT));
}

type SavedComponents = Snapshot['entities'][number]['components'];

/** A field that has been added since starts at 0, and one that is gone is left out. */
function toCurrent(saved: [string, number[]][], { document }: Layout): SavedComponents {
  return saved.flatMap(([component, values]) => {
    const [then, now] = [document, currentLayout().document].map((layout) =>
      layout.find(({ name }) => name === component)?.fields.map(({ name }) => name),
    );
    const fields = now?.map((name) => (then?.includes(name) ? values[then.indexOf(name)] : 0));
    return fields ? ([[component, fields]] as SavedComponents) : [];
  });
}

export function readCheckpoint(
  chunk: FoundChunk,
  { land, layout, blobs }: { land: Land; layout: Layout; blobs: BlobReader },
): Snapshot {
  return readChunk(chunk, checkpointSchema, (body) => ({
    ...body,
    land,
    entities: body.entities.map(({ id, components }) => ({
      id,
      components: toCurrent(components, layout),
    })),
    edits: fromPlanes(body.edits, EDIT_BYTES),
    hulls: body.hulls.map(([slot, reference]) => [slot, readHull(reference, blobs)]),
  }));
}
