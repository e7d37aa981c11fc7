// Shares frames among machines, through BullMQ. A job names a take of frames; the replay and the finished
// frames are plain Redis keys beside it, which expire if whoever wanted them has gone.
import { randomUUID } from 'node:crypto';
import { decode, encode } from '@msgpack/msgpack';
import { Queue, QueueEvents, UnrecoverableError, Worker, type Job } from 'bullmq';
import { Redis } from 'ioredis';
import { z } from 'zod';
import { causeOf } from '../../server/system-errors.ts';
import { startThread } from '../../server/threads.ts';
import { validate } from '../../shared/documents.ts';
import { InputError, messageOf } from '../../shared/errors.ts';
import { planSchema } from '../../shared/film/plan.ts';
import { bytesSchema } from '../../shared/replay/file/documents.ts';
import { RENDERERS } from '../picture-options.ts';
import type { FilmOrder } from './frame-drawer.ts';
import type { FrameSource } from './frame-source.ts';
import type { DrawnFrame, FrameWorker } from './frame-worker.ts';

const QUEUE_NAME = 'overhang-film';
const FRAMES_PER_TAKE = 4;
/** Bounds what Redis holds, and how many workers one film can keep busy. */
const TAKES_AHEAD = 128;
const KEEP_SECONDS = 3600;
/** A take is given up once this many workers have failed at it, or have died with it. */
const ATTEMPTS = 5;
const RECONNECT_MS = 1000;
const RECONNECT_TRIES = 30;

const orderSchema = z.object({
  replay: bytesSchema,
  plan: planSchema,
  renderer: z.enum(RENDERERS),
});

interface Take {
  film: string;
  first: number;
  count: number;
}

const orderKey = (film: string): string => `${QUEUE_NAME}:order:${film}`;
const framesKey = ({ film, first }: Take): string => `${QUEUE_NAME}:frames:${film}:${first}`;

/** `lost` rejects if the connection stays down. Messages name the host alone, since the address may hold a password. */
async function connect(url: string): Promise<{ connection: Redis; lost: Promise<never> }> {
  if (!URL.canParse(url) || !/^rediss?:$/.test(new URL(url).protocol))
    throw new InputError('--queue must be an address such as redis://localhost:6379');
  let [isUp, cause]: [boolean, unknown] = [false, 'no answer'];
  const connection = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (tries): number | null =>
      isUp && tries <= RECONNECT_TRIES ? RECONNECT_MS : null,
  });
  connection.on('error', (error) => (cause = error));
  const refusal = (): InputError =>
    new InputError(`cannot use Redis at ${new URL(url).host}: ${causeOf(cause)}`);
  const lost = new Promise<never>((_, reject) => connection.on('end', () => reject(refusal())));
  lost.catch(() => undefined);
  await connection.connect().catch(() => Promise.reject(refusal()));
  isUp = true;
  return { connection, lost };
}

export async function queueFrames(url: string, order: FilmOrder): Promise<FrameSource> {
  const { connection, lost } = await connect(url);
  const film = randomUUID();
  await connection.set(
    orderKey(film),
    Buffer.from(encode(order, { ignoreUndefined: true })),
    'EX',
    KEEP_SECONDS,
  );
  const queue = new Queue<Take>(QUEUE_NAME, { connection }).on('error', () => undefined);
  const events = new QueueEvents(QUEUE_NAME, { connection }).on('error', () => undefined);
  queue.setMaxListeners(0);
  await events.setMaxListeners(0).waitUntilReady();
  if ((await queue.getWorkersCount()) === 0)
    console.error('Waiting for a worker. Start some with: overhang film-worker --queue REDIS_URL');

  const open = new Set<Job<Take>>();
  const drawTake = async (take: Take): Promise<DrawnFrame[]> => {
    const keep = { age: KEEP_SECONDS };
    const job = await queue.add('take', take, {
      attempts: ATTEMPTS,
      removeOnComplete: keep,
      removeOnFail: keep,
    });
    open.add(job);
    await job.waitUntilFinished(events).catch((error: unknown) => {
      throw new InputError(`frame ${take.first} could not be drawn: ${messageOf(error)}`);
    });
    const frames = await connection.getBuffer(framesKey(take));
    if (!frames)
      throw new InputError(`Redis has lost frame ${take.first}; it may be short of memory`);
    open.delete(job);
    await Promise.all([
      connection.del(framesKey(take)),
      connection.expire(orderKey(film), KEEP_SECONDS),
      job.remove(),
    ]);
    return decode(frames) as DrawnFrame[];
  };
  const tidy = async (): Promise<void> => {
    await connection.del(orderKey(film));
    await Promise.allSettled([...open].map((job) => job.remove()));
  };
  return {
    framesPerTake: FRAMES_PER_TAKE,
    takesAhead: TAKES_AHEAD,
    draw: (first, count) => Promise.race([drawTake({ film, first, count }), lost]),
    close: () => Promise.race([tidy(), lost]).catch(() => undefined),
  };
}

export interface QueueWorker {
  /** Rejects if Redis stays out of reach. */
  readonly lost: Promise<never>;
  /** Finishes the take in hand first. */
  stop(): Promise<void>;
}

/** Frames are drawn in a thread, so that this one is free to keep telling Redis that it is alive. */
export async function takeFrames(
  url: string,
  stallSeconds: number,
  onTake: (state: 'begun' | 'done', take: Take) => void,
): Promise<QueueWorker> {
  const { connection, lost } = await connect(url);
  const { service } = startThread<FrameWorker>('frame-worker');
  let film: string | undefined;
  const drawTake = async ({ data: take }: Job<Take>): Promise<void> => {
    onTake('begun', take);
    if (take.film !== film) {
      const order = await connection.getBuffer(orderKey(take.film));
      if (!order) throw new UnrecoverableError('its film has been given up');
      await service.start(validate(orderSchema, decode(order)));
      ({ film } = take);
    }
    const frames: DrawnFrame[] = [];
    for (let i = 0; i < take.count; i++) frames.push(await service.draw(take.first + i));
    await connection.set(framesKey(take), Buffer.from(encode(frames)), 'EX', KEEP_SECONDS);
    onTake('done', take);
  };
  const worker = new Worker<Take>(QUEUE_NAME, drawTake, {
    connection,
    lockDuration: stallSeconds * 1000,
    stalledInterval: stallSeconds * 500,
    maxStalledCount: ATTEMPTS,
  });
  worker.on('error', (error) => console.error(`overhang: ${messageOf(error)}`));
  worker.on('failed', (_job, error) =>
    console.error(`overhang: a take failed: ${messageOf(error)}`),
  );
  await worker.waitUntilReady();
  return { lost, stop: () => worker.close() };
}
