// Waits for something that real sockets and other processes bring about. It never waits a set time.
import { vi } from 'vitest';

export function until<T>(check: () => T | Promise<T>) {
  return vi.waitUntil(check, { timeout: 60_000, interval: 5 });
}
