// The thread that owns the database, so that waiting for the disk never holds up a tick.
import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeAdapter from 'comlink/dist/esm/node-adapter.mjs';
import { assert } from '../../shared/errors.ts';

import { SqliteDatabase } from './sqlite-database.ts';

assert(parentPort, 'the store worker runs as a worker');
expose(SqliteDatabase, nodeAdapter(parentPort));
