// Gives a new worker one job. Ending the worker is what stops a long computation at once.
import { wrap, type Remote } from 'comlink';
import { InputError } from '../../shared/errors.ts';

/** Rejects with the signal's reason as soon as it is aborted. */
export async function runOnce<Service, Result>(
  worker: Worker,
  job: (service: Remote<Service>) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  try {
    signal?.throwIfAborted();
    return await new Promise<Result>((resolve, reject) => {
      worker.onerror = (): void => reject(new InputError('its converter could not be loaded'));
      signal?.addEventListener('abort', () => reject(signal.reason as Error));
      job(wrap<Service>(worker)).then(resolve, reject);
    });
  } finally {
    worker.terminate();
  }
}
