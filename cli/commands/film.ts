// overhang film, and overhang film-worker
import { once } from 'node:events';
import { Option, type Command } from 'commander';
import { InputError } from '../../shared/errors.ts';
import { MAX_FPS, countFrames, type FilmPlan } from '../../shared/film/plan.ts';
import type { Replay } from '../../shared/replay/replay.ts';
import { listPlayers } from '../../shared/replay/timeline.ts';
import { QUALITIES, type Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import { blameFile, refuseToReplace } from '../files.ts';
import type { FilmOrder } from '../film/frame-drawer.ts';
import { writeFilm } from '../film/film-output.ts';
import { drawInOrder, startFrameThreads } from '../film/frame-source.ts';
import { rerunForSoftwareGpu } from '../gpu.ts';
import { addSubcommand, numberBetween, report, type CommonOptions } from '../options.ts';
import {
  parseSize,
  rendererOption,
  workersOption,
  type PictureOptions,
} from '../picture-options.ts';
import { showProgress } from '../progress.ts';
import { addRangeOptions, readReplay, toTicks, type RangeOptions } from '../replay-source.ts';

interface FilmOptions extends CommonOptions, RangeOptions, PictureOptions {
  size: number[];
  fps: number;
  quality: Quality;
  player?: string;
  firstPerson?: boolean;
  queue?: string;
  out: string;
}

function findPlayer(replay: Replay, wanted: string): number {
  const players = listPlayers(replay);
  const found = players.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  const names = players.map(({ name }) => JSON.stringify(name)).join(', ') || 'nobody';
  if (!found) throw new InputError(`it has no player "${wanted}", only ${names}`);
  return found.id;
}

function planFilm(replay: Replay, options: FilmOptions): FilmPlan {
  const { fps, quality, size, player, firstPerson: isFirstPerson } = options;
  return {
    ...toTicks(replay, options),
    fps,
    quality,
    width: size[0],
    height: size[1],
    cameraKeys: player !== undefined || isFirstPerson ? [] : replay.cameraKeys,
    player: player === undefined ? undefined : findPlayer(replay, player),
    isFirstPerson,
  };
}

async function* drawFilm(
  order: FilmOrder,
  { queue, workers }: FilmOptions,
): AsyncGenerator<Uint8Array> {
  const frames = countFrames(order.plan);
  const source =
    queue === undefined
      ? startFrameThreads(order, Math.min(workers, frames))
      : await (await import('../film/film-queue.ts')).queueFrames(queue, order);
  const warned = new Set<string>();
  let done = 0;
  try {
    showProgress('Drawing', 0);
    for await (const { png, warnings } of drawInOrder(source, frames)) {
      for (const warning of warnings)
        if (warned.size < warned.add(warning).size) console.error(warning);
      showProgress('Drawing', ++done / frames);
      yield png;
    }
  } finally {
    await source.close();
  }
}

async function film(file: string, options: FilmOptions): Promise<void> {
  const { out, renderer, queue } = options;
  process.exitCode =
    renderer === 'gpu' && queue === undefined ? await rerunForSoftwareGpu() : undefined;
  if (process.exitCode !== undefined) return;
  const replay = await readReplay(file);
  await refuseToReplace(file, out);
  const plan = await blameFile(file, () => planFilm(replay, options));
  await writeFilm(out, plan.fps, () => drawFilm({ replay: replay.bytes, plan, renderer }, options));
  const { width, height, fps } = plan;
  const frames = countFrames(plan);
  report(
    options,
    { frames, width, height, fps, out },
    `Wrote ${frames} frames of ${width}x${height} to ${out}`,
  );
}

async function work(
  options: CommonOptions & { queue: string; stallSeconds: number },
): Promise<void> {
  process.exitCode = await rerunForSoftwareGpu();
  if (process.exitCode !== undefined) return;
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  const { takeFrames } = await import('../film/film-queue.ts');
  const worker = await takeFrames(options.queue, options.stallSeconds, (state, { first, count }) =>
    console.error(`Frames ${first} to ${first + count - 1}: ${state}`),
  );
  report(options, { waiting: true }, 'Waiting for frames to draw. Ctrl+C stops.');
  await Promise.race([stopped, worker.lost]);
  await Promise.race([worker.stop(), worker.lost]);
}

export function addFilm(program: Command): void {
  addRangeOptions(
    addSubcommand(
      program,
      'film',
      'Draw a replay as a video or as PNG frames, along its camera keys or else behind its first player.',
      'film bug.replay --from 10 --to 20 --out bug.mp4',
    ),
  )
    .argument('<file>')
    .addOption(
      new Option('--size <WxH>', 'in pixels').default([1280, 720], '1280x720').argParser(parseSize),
    )
    .option('--fps <count>', 'frames a second', numberBetween(1, MAX_FPS), 30)
    .addOption(
      new Option('--quality <level>', 'as in the game').choices(QUALITIES).default('medium'),
    )
    .option('--player <name>', 'follow this player, whatever camera keys there are')
    .option('--first-person', 'see through the player’s eyes')
    .addOption(rendererOption())
    .addOption(workersOption())
    .option('--queue <redis-url>', 'have film-worker processes draw the frames, through this Redis')
    .requiredOption('--out <path>', 'an .mp4 or .webm file, or a folder')
    .action(film);
  addSubcommand(
    program,
    'film-worker',
    'Draw frames for any "film --queue" that uses the same Redis, until stopped.',
    'film-worker --queue redis://render-box:6379',
  )
    .requiredOption('--queue <redis-url>', 'the Redis to take work from')
    .option(
      '--stall-seconds <seconds>',
      'how long this worker may be silent before its frames go to another',
      numberBetween(1, 3600),
      10,
    )
    .action(work);
}
