// How the rows of the state track's tables, and the changes to them, are stored.
import { z } from 'zod';
import { cardSchema } from '../../creatures/pet.ts';
import { patchSchema } from '../../library/patch.ts';
import { MAX_RADIUS_METRES, TOOLS } from '../../terrain/edits/edit.ts';
import { propRecordSchema } from '../../voxels/props/prop-schema.ts';
import { filesOfRecord } from '../../voxels/props/prop.ts';
import { bytesSchema } from '../file/documents.ts';
import {
  TABLE_NAMES,
  profileSchema,
  type Rows,
  type TableChanges,
  type TableName,
  type WorldChange,
} from '../world-state.ts';
import { editsFromPlanes, editsToPlanes } from './planes.ts';

interface RowFormat<Row> {
  /** A keyframe stores rows in pages of this many ids, and a page that has not changed is not stored again. */
  readonly idsPerPage: number;
  readonly schema: z.ZodType<Row[]>;
  pack?(rows: Row[]): unknown;
  filesOf?(row: Row): string[];
}

const editsSchema = bytesSchema
  .transform(editsFromPlanes)
  .refine(
    (edits) =>
      edits.every(({ tool, radius }) => TOOLS.includes(tool) && radius <= MAX_RADIUS_METRES),
    'has an edit that no tool could make',
  );

export const ROW_FORMATS: { [Name in TableName]: RowFormat<Rows[Name]> } = {
  edits: { idsPerPage: 256, schema: editsSchema, pack: editsToPlanes },
  props: { idsPerPage: 16, schema: z.array(propRecordSchema), filesOf: filesOfRecord },
  profiles: { idsPerPage: 64, schema: z.array(profileSchema) },
  cards: { idsPerPage: 256, schema: z.array(cardSchema) },
};

/** Adds the hashes of the files that the rows need to `files`. */
export function packRows<Name extends TableName>(
  name: Name,
  rows: Rows[Name][],
  files: string[],
): unknown {
  const format = ROW_FORMATS[name];
  for (const row of rows) files.push(...(format.filesOf?.(row) ?? []));
  return format.pack?.(rows) ?? rows;
}

function packTable<Name extends TableName>(
  name: Name,
  changes: TableChanges[Name],
  files: string[],
): unknown {
  if (!changes) return null;
  const put = [...changes.values()].filter((row) => row !== null);
  return [packRows(name, put, files), [...changes.keys()].filter((id) => !changes.get(id))];
}

/** The patches; then for each table null, or the rows that are put and the ids that are dropped. */
export function packChange({ tables, patches }: WorldChange, files: string[]): unknown {
  return [patches, ...TABLE_NAMES.map((name) => packTable(name, tables[name], files))];
}

function tableSchema<Name extends TableName>(
  name: Name,
): z.ZodType<Map<number, Rows[Name] | null> | undefined> {
  return z
    .tuple([ROW_FORMATS[name].schema, z.array(z.int())])
    .nullable()
    .transform((table) => {
      if (!table) return undefined;
      const changes = new Map<number, Rows[Name] | null>(table[0].map((row) => [row.id, row]));
      for (const id of table[1]) changes.set(id, null);
      return changes;
    });
}

export const changeSchema: z.ZodType<WorldChange> = z
  .tuple([
    z.array(patchSchema),
    tableSchema('edits'),
    tableSchema('props'),
    tableSchema('profiles'),
    tableSchema('cards'),
  ])
  .transform(([patches, edits, props, profiles, cards]) => ({
    patches,
    tables: {
      ...(edits && { edits }),
      ...(props && { props }),
      ...(profiles && { profiles }),
      ...(cards && { cards }),
    },
  }));
