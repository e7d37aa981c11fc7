// Where a film's frames come from, and how they are put back in order.
import { startThread } from '../../server/threads.ts';
import type { FilmOrder } from './frame-drawer.ts';
import type { DrawnFrame, FrameWorker } from './frame-worker.ts';

/** Enough that no thread waits while a slower frame holds up the rest. */
const FRAMES_AHEAD_EACH = 8;

export interface FrameSource {
  /** How many frames a request is for, at most, and how many requests may be open at once. */
  readonly framesPerTake: number;
  readonly takesAhead: number;
  draw(first: number, count: number): Promise<DrawnFrame[]>;
  close(): Promise<unknown>;
}

export async function* drawInOrder(
  source: FrameSource,
  frames: number,
): AsyncGenerator<DrawnFrame> {
  const { framesPerTake, takesAhead } = source;
  const asked: Promise<DrawnFrame[]>[] = [];
  for (let first = 0; first < frames || asked.length > 0;) {
    for (; first < frames && asked.length < takesAhead; first += framesPerTake) {
      const take = source.draw(first, Math.min(framesPerTake, frames - first));
      // Its failure is thrown when its turn comes.
      take.catch(() => undefined);
      asked.push(take);
    }
    yield* (await asked.shift()) ?? [];
  }
}

/** Each frame goes to the first thread that is free. */
export function startFrameThreads(order: FilmOrder, count: number): FrameSource {
  const threads = Array.from({ length: count }, () => startThread<FrameWorker>('frame-worker'));
  const ready = threads.map(({ service }) => service.start(order));
  const free = threads.map((_, index) => index);
  const waiting: ((index: number) => void)[] = [];
  for (const start of ready) start.catch(() => undefined);
  return {
    framesPerTake: 1,
    takesAhead: count * FRAMES_AHEAD_EACH,
    async draw(frame) {
      const index = free.shift() ?? (await new Promise<number>((resolve) => waiting.push(resolve)));
      await ready[index];
      const drawn = await threads[index].service.draw(frame).finally(() => {
        const next = waiting.shift();
        if (next) next(index);
        else free.push(index);
      });
      return [drawn];
    },
    // A thread that holds a GPU cannot be stopped safely, so those end with the process.
    close: () =>
      Promise.all(order.renderer === 'gpu' ? [] : threads.map((thread) => thread.stop())),
  };
}
