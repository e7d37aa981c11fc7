// The page's latest errors, for bug reports.
import { messageOf } from '../../shared/errors.ts';
import { MAX_ERROR_LETTERS, MAX_REPORTED_ERRORS } from '../../shared/replay/file/limits.ts';
import { memory } from './memory.ts';

const errors: string[] = [];

/** A report is passed around, so the player's token is taken out, wherever it came from. */
export function noteError(error: unknown): void {
  const text = (error instanceof Error && error.stack) || messageOf(error);
  const line = `${new Date().toISOString().slice(11, 19)} ${text.replaceAll(memory.token, '…')}`;
  if (errors.push(line.slice(0, MAX_ERROR_LETTERS)) > MAX_REPORTED_ERRORS) errors.shift();
}

export function listenForErrors(): void {
  addEventListener('error', (event) => noteError(event.error ?? event.message));
  addEventListener('unhandledrejection', (event) => noteError(event.reason));
  const print = console.error;
  console.error = (...parts: unknown[]): void => {
    noteError(parts.length === 1 ? parts[0] : parts.map(messageOf).join(' '));
    print(...parts);
  };
}

/** The oldest first. */
export function recentErrors(): string[] {
  return [...errors];
}
