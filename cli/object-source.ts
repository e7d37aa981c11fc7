// The options with which commands turn a file into a voxel object, and the progress that they show.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseNumbers } from '../shared/protocol/text.ts';
import type { Source } from '../shared/source.ts';
import {
  DEFAULT_MESH_RESOLUTION,
  importObject,
  type ImportedObject,
} from '../shared/voxels/import/import-object.ts';
import { UP_AXES, type UpAxis } from '../shared/voxels/import/orientation.ts';
import { parseSampleType } from '../shared/voxels/import/scan/read-raw.ts';
import { MAX_SIDE_VOXELS } from '../shared/voxels/solid.ts';
import { numberBetween } from './options.ts';
import { showProgress } from './progress.ts';
import { nodeDecoders } from './source.ts';

/** Work that is over sooner shows no bar. */
const QUIET_MS = 500;
/** A file this large takes a while to parse, which reports nothing, so its bar shows at once. */
const LARGE_BYTES = 8 << 20;
/** The rest is left for writing the result. */
const IMPORT_SHARE = 0.6;

export interface ObjectOptions {
  resolution?: number;
  up?: UpAxis;
  hollow?: boolean;
  threshold?: number;
  spacing?: number[];
  dimensions?: number[];
  type?: string;
}

export type ShowStage = (stage: string, share: number) => void;

function parseTriple(kind: 'whole numbers' | 'numbers'): (text: string) => number[] {
  const isValid = (value: number): boolean =>
    value > 0 && (kind === 'numbers' || Number.isInteger(value));
  return (text) => {
    const numbers = parseNumbers(text.replace(/[x×]/gi, ','));
    if (numbers?.length === 3 && numbers.every(isValid)) return numbers;
    throw new InvalidArgumentError(`It must be three ${kind} above 0, as X,Y,Z.`);
  };
}

function parseThreshold(text: string): number {
  const numbers = parseNumbers(text);
  if (numbers?.length === 1) return numbers[0];
  throw new InvalidArgumentError('It must be a number.');
}

function parseType(text: string): string {
  if (parseSampleType(text)) return text;
  throw new InvalidArgumentError(
    'It must be int or uint with 8, 16, 32 or 64, or float32 or float64, and then "be" if big-endian.',
  );
}

export function addObjectOptions(command: Command): Command {
  return command
    .option(
      '--resolution <n>',
      `voxels along the longest side (default: ${DEFAULT_MESH_RESOLUTION} for a mesh, and otherwise the file's own)`,
      numberBetween(1, MAX_SIDE_VOXELS, 'whole number'),
    )
    .addOption(
      new Option('--up <axis>', 'the axis that is up (default: y in a mesh, z in a scan)').choices(
        UP_AXES,
      ),
    )
    .option(
      '--threshold <value>',
      "a scan's least solid value (default: found from its values)",
      parseThreshold,
    )
    .option('--spacing <x,y,z>', "the distances between a scan's samples", parseTriple('numbers'))
    .option(
      '--dimensions <x,y,z>',
      "a raw scan's size in samples (default: from its name)",
      parseTriple('whole numbers'),
    )
    .option('--type <type>', "a raw scan's samples, such as uint8, int16 or float32be", parseType);
}

/** Shows a bar once the work has proved long, and clears it however the work ends. */
export async function withProgress<T>(
  source: Source,
  work: (show: ShowStage) => Promise<T>,
): Promise<T> {
  const quietUntil = source.bytes.length < LARGE_BYTES ? performance.now() + QUIET_MS : 0;
  try {
    return await work((stage, share) => {
      if (performance.now() > quietUntil) showProgress(stage, share);
    });
  } finally {
    showProgress('', 1);
  }
}

export async function readObject(
  source: Source,
  options: ObjectOptions,
  show: ShowStage,
): Promise<ImportedObject> {
  const imported = await importObject(source, nodeDecoders, {
    ...options,
    isHollow: options.hollow,
    sampleType: options.type,
    onProgress: (share) => show(share > 0 ? 'making voxels' : 'reading', share * IMPORT_SHARE),
  });
  show('packing', IMPORT_SHARE);
  return imported;
}
