// The options of the subcommands that draw pictures.
import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';
import { MAX_SIDE_PIXELS } from '../shared/film/plan.ts';
import { numberBetween } from './options.ts';

const MAX_PIXELS = 7680 * 4320;
const MAX_WORKERS = 64;
/** Each worker holds all the land in view, so more than this must be asked for. */
const MOST_USUAL_WORKERS = 4;

export const RENDERERS = ['gpu', 'scanline'] as const;

export interface PictureOptions {
  renderer: (typeof RENDERERS)[number];
  workers: number;
}

export function parseSize(text: string): number[] {
  const size = /^(\d+)[x×](\d+)$/i.exec(text.trim())?.slice(1).map(Number);
  if (
    size?.every((side) => side >= 1 && side <= MAX_SIDE_PIXELS) &&
    size[0] * size[1] <= MAX_PIXELS
  )
    return size;
  throw new InvalidArgumentError(
    `It must be WIDTHxHEIGHT, each from 1 to ${MAX_SIDE_PIXELS}, and no more pixels than 7680x4320.`,
  );
}

export function rendererOption(): Option {
  return new Option('--renderer <name>', 'scanline draws a simpler picture, and needs no GPU')
    .choices(RENDERERS)
    .default('gpu');
}

export function workersOption(): Option {
  return new Option(
    '--workers <count>',
    'how many share the drawing, which never changes the picture',
  )
    .default(
      Math.min(availableParallelism(), MOST_USUAL_WORKERS),
      `one for each core, up to ${MOST_USUAL_WORKERS}`,
    )
    .argParser(numberBetween(1, MAX_WORKERS, 'whole number'));
}
