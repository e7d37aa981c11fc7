import { wrap, type Remote } from 'comlink';
import type { AnimationWorker } from './animation-worker.ts';

let shared: Remote<AnimationWorker> | undefined;

/** It lasts, since its jobs are short and need no cancelling. */
export function animationWorker(): Remote<AnimationWorker> {
  return (shared ??= wrap<AnimationWorker>(
    new Worker(new URL('./animation-worker.ts', import.meta.url), { type: 'module' }),
  ));
}
