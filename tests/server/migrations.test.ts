import Database from 'libsql';
import { describe, expect, it } from 'vitest';
import { MIGRATIONS, migrate } from '../../server/storage/migrations.ts';

function createOldDatabase() {
  const database = new Database(':memory:');
  migrate(database);
  database.exec(`INSERT INTO worlds VALUES (1, 'home', '{}', '{}', 0)`);
  return { database, read: (sql: string) => database.prepare(sql).raw().all() };
}

describe('migrations', () => {
  const addColumn = `ALTER TABLE worlds ADD COLUMN motto TEXT DEFAULT 'Dig'`;

  it('bring an older database up to date, once, keeping what it holds', () => {
    const { database, read } = createOldDatabase();
    for (let opening = 0; opening < 2; opening++) migrate(database, [...MIGRATIONS, addColumn]);
    expect(read('SELECT name, motto FROM worlds')).toEqual([['home', 'Dig']]);
    expect(read('PRAGMA user_version')).toEqual([[MIGRATIONS.length + 1]]);
  });

  it('leave it as it was if one of them fails', () => {
    const { database, read } = createOldDatabase();
    expect(() => migrate(database, [...MIGRATIONS, addColumn, 'NOT SQL'])).toThrow('syntax error');
    expect(read('SELECT * FROM worlds')).toEqual([[1, 'home', '{}', '{}', 0]]);
    expect(read('PRAGMA user_version')).toEqual([[MIGRATIONS.length]]);
  });
});
