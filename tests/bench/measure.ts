// What benchmarks report, and small tools for timing.

export interface Result {
  name: string;
  value: number;
  unit: string;
}

export function timeMs(work: () => unknown) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

export function percentile(values: readonly number[], share: number) {
  return values.toSorted((a, b) => a - b)[
    Math.min(values.length - 1, Math.floor(values.length * share))
  ];
}

export function median(values: readonly number[]) {
  return percentile(values, 0.5);
}

export function result(name: string, value: number, unit: string): Result {
  return { name, value: Number(value.toPrecision(4)), unit };
}
