// The thread that checks uploads.
import { serveInThread } from '../threads.ts';
import { checkFile } from './check-file.ts';

serveInThread(checkFile);
