import { wrap, type Remote } from 'comlink';
import type { ModelWorker } from './model-worker.ts';

export function startModelWorker(): Remote<ModelWorker> {
  return wrap(new Worker(new URL('./model-worker.ts', import.meta.url), { type: 'module' }));
}
