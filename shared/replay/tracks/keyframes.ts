// The whole of a world's state at one tick, as a list of blobs: pages of rows, and the library's documents.
import { encode } from '@msgpack/msgpack';
import { z } from 'zod';
import { SHELVES, createLibrary, filesOf } from '../../library/library.ts';
import { idSchema } from '../../library/names.ts';
import {
  createChunk,
  readChunk,
  type Chunk,
  type Deflate,
  type FoundChunk,
} from '../file/chunks.ts';
import {
  TABLE_NAMES,
  createWorldState,
  type TableName,
  type Tables,
  type WorldChange,
  type WorldState,
} from '../world-state.ts';
import type { BlobReader, BlobWriter } from './blobs.ts';
import { ROW_FORMATS, packRows } from './rows.ts';
import { remakingSchema, type Remaking } from './remaking.ts';

const keyframeSchema = z.object({
  tables: z.record(z.string(), z.array(z.int()).optional()),
  library: z.record(z.string(), z.record(idSchema, z.int()).optional()),
  remaking: z.int().optional(),
});

/** By page number. One that has changed since the last keyframe has no blob. */
type Pages = Map<number, Chunk | undefined>;

export class KeyframeWriter {
  private readonly pages = new Map<TableName, Pages>();
  private readonly documents = new WeakMap<object, Chunk>();

  constructor(
    private readonly blobs: BlobWriter,
    private readonly deflate: Deflate,
  ) {}

  /** Call with every change. */
  notice({ tables }: WorldChange): void {
    for (const name of this.pages.keys()) this.spoil(name, tables[name]?.keys() ?? []);
  }

  write(tick: number, { tables, library, remaking }: WorldState): Chunk {
    const blobs: Chunk[] = [];
    const refer = (blob: Chunk): number => (blobs.push(blob), blob.key);
    const body = {
      tables: Object.fromEntries(
        TABLE_NAMES.map((name) => [name, this.pagesOf(name, tables[name]).map(refer)]),
      ),
      library: createLibrary((shelf) =>
        Object.fromEntries(
          Object.entries<object>(library[shelf]).map(([id, document]) => [
            id,
            refer(this.blobOf(document)),
          ]),
        ),
      ),
      ...(remaking && { remaking: refer(this.blobOf(remaking)) }),
    };
    const label = { kind: 'keyframe', key: tick, blobs, files: filesOf(library) } as const;
    return createChunk(this.deflate, label, encode(body));
  }

  private spoil(name: TableName, ids: Iterable<number>): void {
    const pages = this.pages.get(name);
    for (const id of ids) pages?.set(Math.floor(id / ROW_FORMATS[name].idsPerPage), undefined);
  }

  private pagesOf<Name extends TableName>(name: Name, table: Tables[Name]): Chunk[] {
    let pages = this.pages.get(name);
    if (!pages) {
      this.pages.set(name, (pages = new Map<number, Chunk | undefined>()));
      this.spoil(name, table.keys());
    }
    const { idsPerPage } = ROW_FORMATS[name];
    for (const [page, blob] of pages) {
      if (blob) continue;
      const ids = Array.from({ length: idsPerPage }, (_, i) => page * idsPerPage + i);
      const rows = ids.map((id) => table.get(id)).filter((row) => row !== undefined);
      const files: string[] = [];
      if (rows.length > 0) pages.set(page, this.blobs.create(packRows(name, rows, files), files));
      else pages.delete(page);
    }
    return [...pages.values()].filter((blob) => blob !== undefined);
  }

  private blobOf(document: object): Chunk {
    const blob = this.documents.get(document) ?? this.blobs.create(document);
    this.documents.set(document, blob);
    return blob;
  }
}

function fill<Name extends TableName>(
  name: Name,
  table: Tables[Name],
  pages: readonly number[],
  blobs: BlobReader,
): void {
  for (const page of pages)
    for (const row of blobs.read(page, ROW_FORMATS[name].schema)) table.set(row.id, row);
}

export function readKeyframe(chunk: FoundChunk, blobs: BlobReader): WorldState {
  return readChunk(chunk, keyframeSchema, ({ tables, library, remaking }) => {
    const world = createWorldState(
      createLibrary((shelf) =>
        Object.fromEntries(
          Object.entries(library[shelf] ?? {}).map(([id, blob]) => [
            id,
            blobs.read<object>(blob, SHELVES[shelf]),
          ]),
        ),
      ),
    );
    for (const name of TABLE_NAMES) fill(name, world.tables[name], tables[name] ?? [], blobs);
    if (remaking !== undefined) world.remaking = blobs.read(remaking, remakingSchema);
    return world;
  });
}

/** Far quicker than reading the whole keyframe. */
export function readRemaking(chunk: FoundChunk, blobs: BlobReader): Remaking | undefined {
  return readChunk(chunk, keyframeSchema, ({ remaking }) =>
    remaking === undefined ? undefined : blobs.read(remaking, remakingSchema),
  );
}
