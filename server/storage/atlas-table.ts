// The table that holds worlds' waypoints, finds and homes.
import { createAtlas, type Atlas, type AtlasWrite } from '../../shared/exploring/atlas.ts';
import type { Statements } from './statements.ts';

export function readAtlas(sql: Statements, world: number): Atlas {
  const atlas = createAtlas();
  const rows = sql.rows<[keyof Atlas, string]>(
    'SELECT section, json FROM atlas WHERE world = ? ORDER BY rowid',
    world,
  );
  for (const [section, json] of rows) (atlas[section] as unknown[]).push(JSON.parse(json));
  return atlas;
}

/** An entry that is replaced keeps its row, and so its place in the order. */
export function writeAtlasRow(sql: Statements, world: number, write: AtlasWrite): void {
  const key = [world, write.section, String(write.id)];
  if (write.entry) {
    sql.run(
      'INSERT INTO atlas VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET json = excluded.json',
      ...key,
      JSON.stringify(write.entry),
    );
  } else sql.run('DELETE FROM atlas WHERE world = ? AND section = ? AND id = ?', ...key);
}

export function addAtlas(sql: Statements, world: number, { waypoints, finds, homes }: Atlas): void {
  for (const entry of waypoints)
    writeAtlasRow(sql, world, { section: 'waypoints', id: entry.id, entry });
  for (const entry of finds) writeAtlasRow(sql, world, { section: 'finds', id: entry.id, entry });
  for (const entry of homes) writeAtlasRow(sql, world, { section: 'homes', id: entry.id, entry });
}
