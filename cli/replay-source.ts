// Reads the replays that commands are given, and the part of one that is asked for.
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../shared/errors.ts';
import { MAX_REPLAY_BYTES } from '../shared/replay/file/chunks.ts';
import { Replay, type TickRange } from '../shared/replay/replay.ts';
import { describeCut, parseTime } from '../shared/replay/timeline.ts';
import { readInput } from './files.ts';

export interface RangeOptions {
  from?: number;
  to?: number;
}

/** Says on standard error if it is cut off. */
export async function readReplay(path: string): Promise<Replay> {
  const replay = await readInput(path, (bytes) => new Replay(bytes), MAX_REPLAY_BYTES);
  if (replay.isCutOff) console.error(`${path}: ${describeCut(replay)}`);
  return replay;
}

function readTime(text: string): number {
  const seconds = parseTime(text);
  if (seconds === undefined)
    throw new InvalidArgumentError('It must be a time such as 75, 75.5 or 1:15.');
  return seconds;
}

export function addRangeOptions(command: Command): Command {
  return command
    .option('--from <time>', 'in seconds or minutes:seconds (default: the start)', readTime)
    .option('--to <time>', 'the same (default: the end)', readTime);
}

/** An end past the replay's own is taken to mean that. */
export function toTicks(replay: Replay, { from = 0, to = Infinity }: RangeOptions): TickRange {
  if (from >= to) throw new InputError(`--from (${from} s) must be before --to (${to} s)`);
  if (from > 0 && from >= replay.seconds)
    throw new InputError(`--from is ${from} s, but it lasts ${replay.seconds.toFixed(2)} s`);
  return {
    firstTick: Math.round(replay.tickAt(from)),
    lastTick: Math.min(Math.round(replay.tickAt(to)), replay.lastTick),
  };
}
