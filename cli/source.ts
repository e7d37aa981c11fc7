// Hands a file to an importer, with the files that lie beside it.
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Decoders } from '../shared/gltf/accessors.ts';
import type { Source } from '../shared/source.ts';
import { readInput } from './files.ts';

export const nodeDecoders: Decoders = {
  draco: async () => (await import('draco3dgltf')).default.createDecoderModule(),
};

export async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}

/** Files made on Windows and macOS often name each other in the wrong case. */
async function matchCase(folder: string, steps: readonly string[]): Promise<string> {
  let path = folder;
  for (const step of steps) {
    const names = await readdir(path).catch((): string[] => []);
    const alike = names.find((name) => name.toLowerCase() === step.toLowerCase());
    path = join(path, names.includes(step) ? step : (alike ?? step));
  }
  return path;
}

/** Only from the folder and below, so that someone else's file cannot pull in one's private ones. */
async function readBeside(
  folder: string,
  path: string,
  maxBytes: number,
): Promise<Uint8Array | undefined> {
  const steps = path.split('/');
  if (steps.includes('..')) return undefined;
  const file = (await isFile(join(folder, path)))
    ? join(folder, path)
    : await matchCase(folder, steps);
  return (await isFile(file)) ? readInput(file, (bytes) => bytes, maxBytes) : undefined;
}

/** Any fault that `use` finds is put down to the file. */
export function readSource<T>(
  path: string,
  use: (source: Source) => T | Promise<T>,
  maxBytes: number,
): Promise<T> {
  const readResource = (name: string): Promise<Uint8Array | undefined> =>
    readBeside(dirname(path), name, maxBytes);
  return readInput(path, (bytes) => use({ name: basename(path), bytes, readResource }), maxBytes);
}

export function printWarnings(path: string, warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`overhang: warning: ${path}: ${warning}\n`);
}
