// Curves through key values, from which motions are built.

export type Key<Value> = [time: number, value: Value];

/** A sine wave with one cycle for each unit of phase, which peaks at `peak`. */
export function wave(phase: number, peak = 0): number {
  return Math.cos(2 * Math.PI * (phase - peak));
}

/**
 * A cubic that never overshoots its keys, and is level at the first and the last (Fritsch and Butland,
 * "A Method for Constructing Local Monotone Piecewise Cubic Interpolants", 1984).
 */
export function curve(time: number, keys: Key<number>[]): number {
  const last = keys.length - 1;
  if (time <= keys[0][0]) return keys[0][1];
  if (time >= keys[last][0]) return keys[last][1];
  const rise = (i: number): number => (keys[i + 1][1] - keys[i][1]) / (keys[i + 1][0] - keys[i][0]);
  function slope(i: number): number {
    if (i === 0 || i === last || rise(i - 1) * rise(i) <= 0) return 0;
    return 2 / (1 / rise(i - 1) + 1 / rise(i));
  }
  const at = keys.findLastIndex(([keyTime]) => keyTime <= time);
  const [[start, from], [end, to]] = [keys[at], keys[at + 1]];
  const t = (time - start) / (end - start);
  const bend = (end - start) * t * (1 - t) * (slope(at) * (1 - t) - slope(at + 1) * t);
  return from + (to - from) * t * t * (3 - 2 * t) + bend;
}

/** A curve for each number of `base`, which also fills in whatever a key leaves out. */
export function keyed<Channel extends string>(
  time: number,
  base: Record<Channel, number>,
  keys: Key<Partial<Record<Channel, number>>>[],
): Record<Channel, number> {
  const values = { ...base };
  for (const channel in base) {
    const own = keys.map(([at, key]): Key<number> => [at, key[channel] ?? base[channel]]);
    values[channel] = curve(time, own);
  }
  return values;
}
