import { wrap, type Remote } from 'comlink';
import type { AnimationWorker } from './animation-worker.ts';

let shared: Remote<AnimationWorker> | undefined;

function startAnimationWorker(): Worker {
  return new Worker(new URL('./animation-worker.ts', import.meta.url), { type: 'module' });
}

/** The one that lasts, for short jobs that need no cancelling. */
export function animationWorker(): Remote<AnimationWorker> {
  return (shared ??= wrap<AnimationWorker>(startAnimationWorker()));
}
