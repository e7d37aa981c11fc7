// The bake panel's long work, which runs in a worker. Starting a job cancels the one before.
import { proxy, type Remote } from 'comlink';
import { messageOf } from '../../../shared/errors.ts';
import type { OnProgress } from '../../../shared/voxels/import/conversion.ts';
import type { Notices } from '../../ui/notices.ts';
import type { BakeWorker } from '../../workers/bake-worker.ts';
import { runOnce } from '../../workers/run-once.ts';

export interface Job<Result> {
  /** Shown beside its progress. */
  doing: string;
  /** Begins the message that gives the cause of a failure. */
  failure: string;
  work(worker: Remote<BakeWorker>, onProgress: OnProgress): Promise<Result>;
  finish(result: Result): void | Promise<void>;
}

export class Jobs {
  running: { doing: string; share: number; cancelling: AbortController } | undefined;

  constructor(private readonly notices: Notices) {}

  start<Result>(job: Job<Result>): void {
    this.cancel();
    this.notices.showProblem('');
    const running = (this.running = {
      doing: job.doing,
      share: 0,
      cancelling: new AbortController(),
    });
    const { signal } = running.cancelling;
    const worker = new Worker(new URL('../../workers/bake-worker.ts', import.meta.url), {
      type: 'module',
    });
    const onProgress = proxy((share: number) => void (running.share = share));
    runOnce<BakeWorker, Result>(worker, (service) => job.work(service, onProgress), signal)
      .then((result) => job.finish(result))
      .catch((error: unknown) => {
        if (!signal.aborted)
          this.notices.showProblem(`${job.failure}: ${messageOf(error).replace(/\.$/, '')}.`);
      })
      .finally(() => {
        if (this.running === running) this.running = undefined;
      });
  }

  cancel(): void {
    this.running?.cancelling.abort();
  }
}
