// The thread that checks and unpacks uploads.
import { worldFromReplay } from '../replay/world-from-replay.ts';
import { serveInThread } from '../threads.ts';
import { checkFile } from './check-file.ts';

const fileWorker = { checkFile, worldFromReplay };
export type FileWorker = typeof fileWorker;

serveInThread(fileWorker);
