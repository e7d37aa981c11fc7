// The options that several subcommands share, and how their values are read.
import { InvalidArgumentError, Option, type Command } from 'commander';
import envPaths from 'env-paths';
import { parseNumbers } from '../shared/protocol/text.ts';

export interface CommonOptions {
  json?: boolean;
}

export interface DataOptions extends CommonOptions {
  data: string;
}

/** A subcommand with `--json` and an example. */
export function addSubcommand(
  parent: Command,
  name: string,
  description: string,
  example: string,
): Command {
  return parent
    .command(name)
    .description(description)
    .option('--json', 'print one JSON object on standard output')
    .addHelpText('after', `\nExample:\n  overhang ${example}`);
}

export function dataOption(): Option {
  return new Option('--data <dir>', 'the folder in which worlds are kept').default(
    envPaths('overhang', { suffix: '' }).data,
  );
}

/** Prints a command's result: the object with `--json`, and otherwise the text. */
export function report({ json }: CommonOptions, result: object, text: string): void {
  console.log(json ? JSON.stringify(result) : text);
}

export function numberBetween(
  least: number,
  most: number,
  kind: 'whole number' | 'number' = 'number',
): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most && (kind === 'number' || Number.isInteger(value)))
      return value;
    throw new InvalidArgumentError(`It must be a ${kind} from ${least} to ${most}.`);
  };
}

/** Reads numbers with commas between them. Each is named, and may be as far from 0 as its limit. */
export function numbersWithin(limits: Record<string, number>): (text: string) => number[] {
  const parts = Object.entries(limits);
  return (text) => {
    const numbers = parseNumbers(text);
    if (numbers?.length !== parts.length)
      throw new InvalidArgumentError(`It must be the numbers ${Object.keys(limits).join(',')}.`);
    parts.forEach(([name, limit], i) => {
      if (Math.abs(numbers[i]) > limit)
        throw new InvalidArgumentError(`${name} must be from -${limit} to ${limit}.`);
    });
    return numbers;
  };
}
