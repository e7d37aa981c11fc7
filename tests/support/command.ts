// Runs the built `overhang` command as a user would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';

const COMMAND = resolve('dist/cli/overhang.js');
/** Emptied at the start of each test run. */
export const SCRATCH = resolve('test-results');

export function createFolder() {
  mkdirSync(SCRATCH, { recursive: true });
  return mkdtempSync(join(SCRATCH, 'data-'));
}

export function start(parameters: string[], command = COMMAND) {
  const child = spawn(process.execPath, [command, ...parameters]);
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
  const finished = once(child, 'close').then(([code]) => ({
    code: code as number | null,
    ...output,
  }));
  return { child, output, finished };
}

export function overhang(...parameters: string[]) {
  return start(parameters).finished;
}

/** Runs a command with --json, expecting it to succeed. */
export async function overhangJson<Result = Record<string, unknown>>(...parameters: string[]) {
  const { code, stdout, stderr } = await overhang(...parameters, '--json');
  if (code !== 0)
    throw new Error(`overhang ${parameters.join(' ')} exited with ${code}: ${stderr}`);
  return JSON.parse(stdout) as Result;
}

/** Starts a server in a process of its own, on loopback. */
export async function serve({ data = createFolder(), port = 0, flags = [] as string[] } = {}) {
  const { child, finished } = start([
    'serve',
    '--json',
    '--data',
    data,
    '--port',
    String(port),
    ...flags,
  ]);
  const [line] = (await once(createInterface(child.stdout), 'line')) as [string];
  const running = JSON.parse(line) as { url: string; port: number; error?: string };
  if (running.error) throw new Error(running.error);
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return finished;
  };
  return { ...running, data, stop };
}
