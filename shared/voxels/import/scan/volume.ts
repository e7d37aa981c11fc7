// A scan: a grid of measurements, such as the densities from a CT scanner.
import { InputError } from '../../../errors.ts';
import { MAX_SIDE_VOXELS } from '../../solid.ts';
import { MAX_SCAN_BYTES } from '../limits.ts';
import { viewOf, type NumberType } from '../number-types.ts';
import type { Orientation } from '../orientation.ts';

export interface Volume {
  /** In samples, along the file's axes. The first changes fastest. */
  sides: readonly number[];
  /** Between samples, in any one unit. */
  spacing: readonly number[];
  orientation: Orientation;
  sampleAt: (index: number) => number;
}

/** Checks the sides against the limits too. */
export function countSamples(sides: readonly number[], sampleBytes = 1): number {
  const shape = sides.join('×');
  if (sides.length !== 3 || !sides.every((side) => Number.isInteger(side) && side > 0))
    throw new InputError(`its dimensions, ${shape}, are not three whole numbers above 0`);
  if (Math.max(...sides) > MAX_SIDE_VOXELS)
    throw new InputError(
      `it is ${shape} samples, more than the limit of ${MAX_SIDE_VOXELS} a side`,
    );
  const count = sides[0] * sides[1] * sides[2];
  if (count * sampleBytes > MAX_SCAN_BYTES)
    throw new InputError(
      `its ${shape} samples take more than the limit of ${MAX_SCAN_BYTES >> 20} MB`,
    );
  return count;
}

export function readSamples(
  data: Uint8Array,
  count: number,
  { bytes, read }: NumberType,
  isLittleEndian: boolean,
): Volume['sampleAt'] {
  if (data.length < count * bytes)
    throw new InputError(
      `it is cut off: it has ${data.length} of its ${count * bytes} bytes of samples`,
    );
  const view = viewOf(data);
  return (index) => read(view, index * bytes, isLittleEndian);
}
