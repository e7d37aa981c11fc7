// Builds a test's own entry file, to be run in another process or in a page.
import { join } from 'node:path';
import { build } from 'vite';
import { createFolder } from './command.ts';

export async function bundle(entry: string, target: 'node' | 'page') {
  const outDir = createFolder();
  const fileName = target === 'node' ? 'entry.mjs' : 'entry.js';
  const kind =
    target === 'node'
      ? { ssr: entry }
      : { lib: { entry, formats: ['iife' as const], name: 'entry' } };
  await build({
    configFile: false,
    logLevel: 'error',
    build: { ...kind, outDir, rolldownOptions: { output: { entryFileNames: fileName } } },
  });
  return join(outDir, fileName);
}
