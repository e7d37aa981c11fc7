// What a capture found, read back a frame or two after it.
import { TIMESTAMPS_OFFSET } from './workspace.ts';

export interface Tally {
  readonly offered: number;
  readonly dropped: number;
  /** The most fragments in one pixel. */
  readonly deepest: number;
  /** The most fragments in one strip. */
  readonly busiest: number;
  /** Those of the dropped that a full pool turned away, and not a limit on slots or rounds. */
  readonly refused: number;
  /** How many rounds of peeling found anything. */
  readonly rounds: number;
  /** Whether the records ran out. The S-buffer then gives way to bounded lists. */
  readonly hasOverflowed: boolean;
  /** Four sums, whose meaning is the resolve's. */
  readonly findings: readonly number[];
  /** On the GPU. 0 if it cannot say. */
  readonly ms: number;
}

/** From `Counts` in shaders/fragments/layout.wesl. */
export function readTally(counts: ArrayBuffer): Tally {
  const words = new Uint32Array(counts);
  const [offered, dropped, deepest, refused, rounds, bound] = words;
  const [started, ended] = new BigUint64Array(counts, TIMESTAMPS_OFFSET, 2);
  return {
    offered,
    dropped,
    deepest,
    busiest: offered,
    refused,
    rounds,
    hasOverflowed: bound > 0 || refused > 0,
    findings: [...words.subarray(8, 12)],
    ms: Math.max(0, Number(ended - started) / 1e6),
  };
}

export function joinTallies(a: Tally, b: Tally): Tally {
  return {
    offered: a.offered + b.offered,
    dropped: a.dropped + b.dropped,
    deepest: Math.max(a.deepest, b.deepest),
    busiest: Math.max(a.busiest, b.busiest),
    refused: a.refused + b.refused,
    rounds: Math.max(a.rounds, b.rounds),
    hasOverflowed: a.hasOverflowed || b.hasOverflowed,
    findings: a.findings.map((sum, index) => sum + b.findings[index]),
    ms: a.ms + b.ms,
  };
}
