// Worker threads that are called like ordinary objects. Each is an entry of the build, in vite.config.ts.
import { join } from 'node:path';
import { Worker, parentPort } from 'node:worker_threads';
import { expose, wrap, type Remote } from 'comlink';
import nodeAdapter from 'comlink/dist/esm/node-adapter.mjs';
import { assert } from '../shared/errors.ts';

export interface Thread<Service> {
  service: Remote<Service>;
  stop(): Promise<unknown>;
}

/** Without `onCrash`, a thread that dies takes the process with it. */
export function startThread<Service>(
  name:
    | 'store-worker'
    | 'land-worker'
    | 'file-worker'
    | 'shape-worker'
    | 'thumbnail-worker'
    | 'band-worker'
    | 'frame-worker',
  onCrash?: (error: Error) => void,
): Thread<Service> {
  // The build puts all of the server's files in one folder.
  const worker = new Worker(join(import.meta.dirname, `${name}.js`));
  if (onCrash) worker.on('error', onCrash);
  return { service: wrap<Service>(nodeAdapter(worker)), stop: () => worker.terminate() };
}

/** The worker's side. */
export function serveInThread(service: unknown): void {
  assert(parentPort, 'a worker’s entry runs in a worker');
  expose(service, nodeAdapter(parentPort));
}
