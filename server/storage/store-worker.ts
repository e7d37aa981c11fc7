// The thread that owns the database, so that waiting for the disk never holds up a tick.
import { serveInThread } from '../threads.ts';
import { SqliteDatabase } from './sqlite-database.ts';

serveInThread(SqliteDatabase);
