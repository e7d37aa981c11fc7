// Runs work in one SQLite transaction.
import type Database from 'libsql';

export function inTransaction<T>(
  database: Database.Database,
  work: () => T,
  access: 'write' | 'read' = 'write',
): T {
  database.exec(access === 'write' ? 'BEGIN IMMEDIATE' : 'BEGIN');
  try {
    const result = work();
    database.exec('COMMIT');
    return result;
  } catch (error) {
    // SQLite rolls back by itself on a full disk, and a second rollback would hide that cause.
    if (database.inTransaction) database.exec('ROLLBACK');
    throw error;
  }
}
