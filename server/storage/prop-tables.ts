// The tables that hold worlds' objects: each as it is now, and for undoing, each as it was before every stroke.
import { regionAt, type Area } from '../../shared/terrain/edits/regions.ts';
import type { PropChange, PropRecord, PropWrite } from '../../shared/voxels/props/prop.ts';
import type { Statements } from './statements.ts';
import type { PropCommit, PropLogEntry } from './store.ts';

/** For a row of `worlds`. */
export const LAST_PROP_ID = `max(
  (SELECT coalesce(max(id), 0) FROM props WHERE world = key),
  (SELECT coalesce(max(stroke), 0) FROM props WHERE world = key),
  (SELECT coalesce(max(max(stroke, prop)), 0) FROM prop_log WHERE world = key))`;

const SELECT_LOG = `SELECT stroke, author, after_edit, is_part_of_edit, made_at, prop, before,
  is_removal, undone_at FROM prop_log`;

type LogRow = [
  stroke: number,
  author: number,
  afterEdit: number,
  isPartOfEdit: number,
  madeAt: number,
  prop: number,
  before: string,
  isRemoval: number,
  undoneAt: number | null,
];

function toEntry(row: LogRow): PropLogEntry {
  const [id, author, afterEdit, isPartOfEdit, madeAt, prop, before, isRemoval, undoneAt] = row;
  return {
    stroke: { id, author, afterEdit, isPartOfEdit: isPartOfEdit === 1, madeAt },
    prop,
    before: JSON.parse(before) as PropRecord | null,
    isRemoval: isRemoval === 1,
    undoneAt,
  };
}

function readRecords(sql: Statements, where: string, ...values: (number | string)[]): PropRecord[] {
  return sql
    .rows<[string]>(`SELECT json FROM props WHERE world = ? ${where} ORDER BY id`, ...values)
    .map(([json]) => JSON.parse(json) as PropRecord);
}

export function readProps(sql: Statements, world: number, areas: readonly Area[]): PropRecord[] {
  const where = 'AND region_x BETWEEN ? AND ? AND region_z BETWEEN ? AND ?';
  return areas.flatMap(({ minX, maxX, minZ, maxZ }) =>
    readRecords(sql, where, world, minX, maxX, minZ, maxZ),
  );
}

export function readAllProps(
  sql: Statements,
  world: number,
): { props: PropRecord[]; propLog: PropLogEntry[] } {
  return {
    props: readRecords(sql, '', world),
    propLog: sql
      .rows<LogRow>(`${SELECT_LOG} WHERE world = ? ORDER BY stroke, prop`, world)
      .map(toEntry),
  };
}

export function writeProp(sql: Statements, world: number, { id, record }: PropWrite): void {
  if (!record) return sql.run('DELETE FROM props WHERE world = ? AND id = ?', world, id);
  const { x, z } = regionAt(record.x, record.z);
  const values = [world, id, record.stroke, x, z, JSON.stringify(record)];
  sql.run('INSERT OR REPLACE INTO props VALUES (?, ?, ?, ?, ?, ?)', ...values);
}

/** A stroke keeps what its first change to a prop found. */
export function logProp(sql: Statements, world: number, entry: PropLogEntry): void {
  const { stroke, prop, before, isRemoval, undoneAt } = entry;
  sql.run(
    `INSERT INTO prop_log VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
     ON CONFLICT DO UPDATE SET is_removal = excluded.is_removal`,
    world,
    stroke.id,
    prop,
    stroke.author,
    stroke.afterEdit,
    Number(stroke.isPartOfEdit),
    stroke.madeAt,
    JSON.stringify(before),
    Number(isRemoval),
    undoneAt,
  );
}

export function commitProps(sql: Statements, world: number, { changes, stroke }: PropCommit): void {
  for (const { id, record, before } of changes) {
    writeProp(sql, world, { id, record });
    if (stroke)
      logProp(sql, world, { stroke, prop: id, before, isRemoval: !record, undoneAt: null });
  }
}

/**
 * The entries to take back, the newest first: those of the author's latest stroke on objects, or if their
 * latest stroke on the land came after that, those of whatever it brought down.
 */
export function findUndoable(
  sql: Statements,
  world: number,
  author: number,
  editStroke: number | null,
): PropLogEntry[] {
  const own = 'WHERE world = ? AND author = ? AND undone_at IS NULL';
  const [[stroke]] = sql.rows<[number | null]>(
    `SELECT max(stroke) FROM prop_log ${own} AND after_edit >= ? AND NOT is_part_of_edit`,
    world,
    author,
    editStroke ?? 0,
  );
  const which = stroke === null ? 'after_edit = ? AND is_part_of_edit' : 'stroke = ?';
  return sql
    .rows<LogRow>(
      `${SELECT_LOG} ${own} AND ${which} ORDER BY stroke DESC`,
      world,
      author,
      stroke ?? editStroke,
    )
    .map(toEntry);
}

/** Marks the entries undone, and takes back all of them or, if another stroke has since changed any of their props, none. */
export function undoProps(
  sql: Statements,
  world: number,
  entries: readonly PropLogEntry[],
  at: number,
): PropChange[] | undefined {
  const changes = new Map<number, PropChange>();
  let isOvertaken = false;
  for (const { stroke, prop: id, before, isRemoval } of entries) {
    const later = changes.get(id);
    const present = later
      ? later.record
      : (readRecords(sql, 'AND id = ?', world, id).at(0) ?? null);
    isOvertaken ||= isRemoval ? present !== null : present?.stroke !== stroke.id;
    changes.set(id, { id, before: later ? later.before : present, record: before });
    const where = 'WHERE world = ? AND stroke = ? AND prop = ?';
    sql.run(`UPDATE prop_log SET undone_at = ? ${where}`, at, world, stroke.id, id);
  }
  if (isOvertaken) return undefined;
  for (const change of changes.values()) writeProp(sql, world, change);
  return [...changes.values()];
}
