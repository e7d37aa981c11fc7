// Finds the value that best parts a scan into air and matter. After Nobuyuki Otsu, "A Threshold Selection
// Method from Gray-Level Histograms".
import { InputError } from '../../../errors.ts';
import { countSamples, type Volume } from './volume.ts';

const BINS = 1024;

export interface Range {
  least: number;
  most: number;
}

/** Samples that are not finite numbers are air, and do not count. */
export function findRange({ sides, sampleAt }: Volume): Range {
  let least = Infinity;
  let most = -Infinity;
  for (let index = countSamples(sides) - 1; index >= 0; index--) {
    const value = sampleAt(index);
    if (!Number.isFinite(value)) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  if (least > most) throw new InputError('none of its samples is a finite number');
  return { least, most };
}

export function chooseThreshold({ sides, sampleAt }: Volume, { least, most }: Range): number {
  if (least === most) {
    if (most > 0) return most;
    throw new InputError(`it is blank: all of its samples are ${most}`);
  }
  const counts = new Float64Array(BINS);
  for (let index = countSamples(sides) - 1; index >= 0; index--) {
    const share = (sampleAt(index) - least) / (most - least);
    if (Number.isFinite(share)) counts[Math.min(Math.floor(share * BINS), BINS - 1)]++;
  }
  const total = counts.reduce((sum, count) => sum + count);
  const totalMoment = counts.reduce((sum, count, bin) => sum + count * bin, 0);

  let [below, moment, widest, first, last] = [0, 0, 0, 0, 0];
  for (let bin = 0; bin < BINS - 1; bin++) {
    below += counts[bin];
    moment += counts[bin] * bin;
    const above = total - below;
    const spread = below * above * (moment / below - (totalMoment - moment) / above) ** 2;
    if (spread > widest) [widest, first] = [spread, bin];
    if (spread === widest) last = bin;
  }
  // Where the two kinds have no values between them, the middle of the gap gives the smoothest surface.
  return least + (((first + last) / 2 + 1) / BINS) * (most - least);
}
