// All that a replay shows besides its entities, and how that changes in one tick.
import { z } from 'zod';
import { lookSchema } from '../characters/look.ts';
import type { Card } from '../creatures/pet.ts';
import type { Library } from '../library/library.ts';
import { applyPatches, type Patch } from '../library/patch.ts';
import { MAX_CHAT_UNITS } from '../protocol/text.ts';
import type { Edit } from '../terrain/edits/edit.ts';
import type { PropRecord } from '../voxels/props/prop.ts';
import type { Remaking } from './tracks/remaking.ts';

/** Nothing here tells who a player is anywhere else. */
export const profileSchema = z.object({
  id: z.int(),
  name: z.string().max(MAX_CHAT_UNITS),
  look: lookSchema,
});
export type Profile = z.infer<typeof profileSchema>;

/** What each table holds. Rows have an id, and are replaced when they change. */
export interface Rows {
  edits: Edit;
  props: PropRecord;
  profiles: Profile;
  cards: Card;
}
export type TableName = keyof Rows;
export const TABLE_NAMES: readonly TableName[] = ['edits', 'props', 'profiles', 'cards'];

export type Tables = { [Name in TableName]: Map<number, Rows[Name]> };

export interface WorldState {
  readonly tables: Tables;
  library: Library;
  /** Without it, the recipe and the spawn point are those of the file's header. */
  remaking?: Remaking | undefined;
}

/** Null removes a row. */
export type TableChanges = { [Name in TableName]?: Map<number, Rows[Name] | null> };

export interface WorldChange {
  readonly tables: TableChanges;
  readonly patches: Patch[];
}

export function createWorldState(library: Library): WorldState {
  const tables = { edits: new Map(), props: new Map(), profiles: new Map(), cards: new Map() };
  return { tables, library };
}

export function createWorldChange(): WorldChange {
  return { tables: {}, patches: [] };
}

export function isEmpty({ tables, patches }: WorldChange): boolean {
  return patches.length + Object.keys(tables).length === 0;
}

/** Going over a change again then gives the very same documents, and what was made from them is kept. */
const patched = new WeakMap<WorldChange, { from: Library; to: Library }>();

function applyToTable<Name extends TableName>(
  table: Tables[Name],
  changes: TableChanges[Name],
): void {
  for (const [id, row] of changes ?? []) {
    if (row) table.set(id, row);
    else table.delete(id);
  }
}

export function applyChange(world: WorldState, change: WorldChange): void {
  for (const name of TABLE_NAMES) applyToTable(world.tables[name], change.tables[name]);
  if (change.patches.length === 0) return;
  const from = world.library;
  const known = patched.get(change);
  world.library = known?.from === from ? known.to : applyPatches(from, change.patches).library;
  patched.set(change, { from, to: world.library });
}

export function putRow<Name extends TableName>(
  { tables }: WorldChange,
  name: Name,
  id: number,
  row: Rows[Name] | null,
): void {
  const changes = tables as Partial<Record<Name, Map<number, Rows[Name] | null>>>;
  (changes[name] ??= new Map()).set(id, row);
}

/** Adds what would make `table` hold the very rows that `wanted` does. */
export function mirrorTable<Name extends TableName>(
  change: WorldChange,
  name: Name,
  table: Tables[Name],
  wanted: Tables[Name],
): void {
  for (const id of table.keys()) if (!wanted.has(id)) putRow(change, name, id, null);
  for (const [id, row] of wanted) if (table.get(id) !== row) putRow(change, name, id, row);
}
