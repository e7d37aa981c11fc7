// Holds a field's bounds, and the steps that they let it skip, to dense sampling.
import { expect } from 'vitest';
import type { Field } from '../../shared/terrain/field/field.ts';
import type { Sampler } from '../../shared/terrain/field/sampler.ts';
import { BLOCK_GRID, type GridAddress } from '../../shared/terrain/lattice.ts';

const { size, row, count } = BLOCK_GRID;

export function densities(field: Field, sampler: Sampler) {
  return field.kernels.floatsAt(sampler.sample(field.program.density), count).slice();
}

/** Every step is run in full: with no bounds known, none can be skipped. */
function sampleDensely(field: Field, sampler: Sampler, address: GridAddress) {
  sampler.moveTo(address);
  sampler.intervals.low.fill(-Infinity);
  sampler.intervals.high.fill(Infinity);
  return densities(field, sampler);
}

/** Returns whether the bounds proved the block empty. */
export function checkBounds(field: Field, [bounded, dense]: Sampler[], address: GridAddress) {
  const truth = sampleDensely(field, dense, address).filter((_, i) => i % row < size);
  bounded.moveTo(address);
  const { low, high } = bounded.intervals;
  const { density } = field.program;
  expect(Math.min(...truth)).toBeGreaterThanOrEqual(low[density]);
  expect(Math.max(...truth)).toBeLessThanOrEqual(high[density]);
  if (!bounded.mayHoldSurface())
    expect(new Set(truth.map((value) => Number(value < 0))).size).toBe(1);
  const pruned = densities(field, bounded).filter((_, i) => i % row < size);
  expect(pruned.every((value, i) => value === truth[i])).toBe(true);
  return !bounded.mayHoldSurface();
}
