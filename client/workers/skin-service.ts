// The page's side of the skin worker, which is started when the first creature is seen.
import { wrap, type Remote } from 'comlink';
import type { SkinService } from '../../shared/view/creatures/menagerie.ts';
import type { SkinWorker } from './skin-worker.ts';

export function createSkinService(
  onFailure: (error: unknown) => void,
): SkinService & { terminate(): void } {
  let worker: Worker | undefined;
  let remote: Remote<SkinWorker> | undefined;
  const start = (): Remote<SkinWorker> => {
    worker = new Worker(new URL('./skin-worker.ts', import.meta.url), { type: 'module' });
    worker.onerror = (event): void =>
      onFailure(event.message || 'The worker that skins creatures could not be loaded.');
    return wrap(worker);
  };
  return {
    skin: (batch) => (remote ??= start()).skin(batch),
    coat: (species, paint) => (remote ??= start()).coat(species, paint),
    terminate: () => worker?.terminate(),
  };
}
