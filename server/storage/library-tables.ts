// The tables that hold worlds' documents and files. A file is stored once, however many worlds have it.
import { validate } from '../../shared/documents.ts';
import { createLibrary, librarySchema } from '../../shared/library/library.ts';
import type { Statements } from './statements.ts';
import type { DocumentWrite, StoredLibrary } from './store.ts';

export function readLibrary(sql: Statements, world: number): StoredLibrary {
  const documents = createLibrary((shelf) =>
    Object.fromEntries(
      sql
        .rows<[string, string]>(
          'SELECT id, json FROM documents WHERE world = ? AND shelf = ? ORDER BY rowid',
          world,
          shelf,
        )
        .map(([id, json]): [string, unknown] => [id, JSON.parse(json)]),
    ),
  );
  const sizes = sql.rows<[string, number]>(
    'SELECT hash, length(bytes) FROM world_files JOIN files USING (hash) WHERE world = ?',
    world,
  );
  return { documents: validate(librarySchema, documents), fileSizes: new Map(sizes) };
}

export function writeDocument(
  sql: Statements,
  world: number,
  { shelf, id, document }: DocumentWrite,
): void {
  if (!document)
    return sql.run(
      'DELETE FROM documents WHERE world = ? AND shelf = ? AND id = ?',
      world,
      shelf,
      id,
    );
  sql.run(
    'INSERT INTO documents VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET json = excluded.json',
    world,
    shelf,
    id,
    JSON.stringify(document),
  );
}

export function addFile(sql: Statements, world: number, hash: string, bytes: Uint8Array): void {
  sql.run('INSERT OR IGNORE INTO files VALUES (?, ?)', hash, Buffer.from(bytes));
  sql.run('INSERT OR IGNORE INTO world_files VALUES (?, ?)', world, hash);
}

export function readFile(sql: Statements, hash: string): Uint8Array | undefined {
  const row = sql.rows<[Buffer]>('SELECT bytes FROM files WHERE hash = ?', hash).at(0);
  return row && new Uint8Array(row[0]);
}
