// Telling mistakes in what people give us apart from bugs of our own.

/** A problem that the user can fix. Its message names the cause and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function assert(condition: unknown, invariant: string): asserts condition {
  if (!condition) throw new Error(`Broken invariant: ${invariant}`);
}

export function checkCount(count: number, limit: number, things: string): void {
  if (count > limit)
    throw new InputError(`it has ${count} ${things}, more than the limit of ${limit}`);
}
