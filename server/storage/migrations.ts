// The database's format. Its version is the number of migrations that have been applied, so a
// released migration never changes: a new format is a new one at the end.
import type Database from 'libsql';
import { InputError } from '../../shared/errors.ts';
import { inTransaction } from './transaction.ts';

export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE worlds (
     key INTEGER PRIMARY KEY,
     name TEXT NOT NULL UNIQUE,
     land TEXT NOT NULL,
     spawn TEXT NOT NULL,
     created_at INTEGER NOT NULL
   );
   CREATE TABLE members (
     world INTEGER NOT NULL REFERENCES worlds,
     id INTEGER NOT NULL,
     token_hash TEXT NOT NULL,
     name TEXT NOT NULL,
     role TEXT NOT NULL,
     pose TEXT NOT NULL,
     PRIMARY KEY (world, id),
     UNIQUE (world, token_hash)
   );
   CREATE TABLE edits (
     world INTEGER NOT NULL REFERENCES worlds,
     id INTEGER NOT NULL,
     author INTEGER NOT NULL,
     stroke INTEGER NOT NULL,
     made_at INTEGER NOT NULL,
     undone_at INTEGER,
     region_x INTEGER NOT NULL,
     region_z INTEGER NOT NULL,
     radius REAL NOT NULL,
     packed BLOB NOT NULL,
     PRIMARY KEY (world, id)
   ) WITHOUT ROWID;
   CREATE INDEX edits_by_place ON edits (world, region_x, region_z, radius, packed) WHERE undone_at IS NULL;
   CREATE INDEX edits_by_stroke ON edits (world, author, stroke) WHERE undone_at IS NULL;`,
  `ALTER TABLE members ADD COLUMN look TEXT NOT NULL DEFAULT 'null';
   CREATE TABLE documents (
     world INTEGER NOT NULL REFERENCES worlds,
     shelf TEXT NOT NULL,
     id TEXT NOT NULL,
     json TEXT NOT NULL,
     PRIMARY KEY (world, shelf, id)
   );
   CREATE TABLE files (hash TEXT PRIMARY KEY, bytes BLOB NOT NULL);
   CREATE TABLE world_files (
     world INTEGER NOT NULL REFERENCES worlds,
     hash TEXT NOT NULL REFERENCES files,
     PRIMARY KEY (world, hash)
   );`,
  `CREATE TABLE props (
     world INTEGER NOT NULL REFERENCES worlds,
     id INTEGER NOT NULL,
     stroke INTEGER NOT NULL,
     region_x INTEGER NOT NULL,
     region_z INTEGER NOT NULL,
     json TEXT NOT NULL,
     PRIMARY KEY (world, id)
   );
   CREATE INDEX props_by_place ON props (world, region_x, region_z);
   CREATE TABLE prop_log (
     world INTEGER NOT NULL REFERENCES worlds,
     stroke INTEGER NOT NULL,
     prop INTEGER NOT NULL,
     author INTEGER NOT NULL,
     after_edit INTEGER NOT NULL,
     is_part_of_edit INTEGER NOT NULL,
     made_at INTEGER NOT NULL,
     before TEXT NOT NULL,
     is_removal INTEGER NOT NULL,
     undone_at INTEGER,
     PRIMARY KEY (world, stroke, prop)
   );
   CREATE INDEX prop_log_by_author ON prop_log (world, author, after_edit) WHERE undone_at IS NULL;`,
  `CREATE TABLE pets (
     world INTEGER NOT NULL REFERENCES worlds,
     id INTEGER NOT NULL,
     json TEXT NOT NULL,
     PRIMARY KEY (world, id)
   );`,
  `CREATE TABLE atlas (
    world INTEGER NOT NULL REFERENCES worlds,
    section TEXT NOT NULL,
    id TEXT NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (world, section, id)
  );`,
];

function readVersion(database: Database.Database, newest: number): number {
  const [[version]] = database.prepare('PRAGMA user_version').raw().all() as [[number]];
  if (version > newest) {
    throw new InputError(
      `it is from a newer version of Overhang (format ${version}; this one reads up to ${newest})`,
    );
  }
  return version;
}

/** Applies all that are missing, or none. A database from a newer version is not touched. */
export function migrate(
  database: Database.Database,
  migrations: readonly string[] = MIGRATIONS,
): void {
  if (readVersion(database, migrations.length) === migrations.length) return;
  inTransaction(database, () => {
    // Read again: another process may have got here first.
    for (const migration of migrations.slice(readVersion(database, migrations.length)))
      database.exec(migration);
    database.exec(`PRAGMA user_version = ${migrations.length}`);
  });
}
