// What tests of the `overhang` command share. It needs the test runner, which benchmarks do not have.
import { expect, onTestFinished } from 'vitest';
import { overhang, serve } from './command.ts';

/** A server that stops when the test ends. */
export async function start(options?: Parameters<typeof serve>[0]) {
  const server = await serve(options);
  onTestFinished(async () => void (await server.stop()));
  return server;
}

/** Exit 2, one line that names the cause, and no stack trace. */
export async function expectRefusal(cause: string, ...parameters: string[]) {
  const { code, stdout, stderr } = await overhang(...parameters);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(/^overhang: [^\n]+\n$/);
  expect(stderr).toContain(cause);
}
