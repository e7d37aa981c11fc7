// The ways in which a picture can hold heights, and how to tell which one it uses.
import type { Pixels } from '../../png.ts';

export const HEIGHT_ENCODINGS = ['grey', 'terrain-rgb', 'terrarium'] as const;
export type HeightEncoding = (typeof HEIGHT_ENCODINGS)[number];

/** A height is `first + code × step`. It is in metres for all but grey, where it is a share of white. */
export interface HeightCodes {
  readonly first: number;
  readonly step: number;
  /** In codes. Any greater gap between levels is a cliff that was meant, and not rounding. */
  readonly coarsestRounding: number;
  /** A whole number, or NaN where the picture has no data. */
  readonly codeAt: (pixel: number) => number;
}

const PIXELS_TRIED = 4096;
/** In metres. Nothing on Earth is outside this, and black, which marks no data, is just below it. */
const BELIEVABLE = { low: -9999, high: 9000 };
/** Neighbouring pixels of real land are nearer in height than this, as a rule. */
const BELIEVABLE_STEP_METRES = 200;
const MOST = 0.95;

export function readCodes({ full, sampleAt }: Pixels, encoding: HeightEncoding): HeightCodes {
  if (encoding === 'grey') {
    const codeAt = (pixel: number): number =>
      sampleAt(pixel, 3) === 0
        ? NaN
        : Math.round(
            0.3 * sampleAt(pixel, 0) + 0.59 * sampleAt(pixel, 1) + 0.11 * sampleAt(pixel, 2),
          );
    return { first: 0, step: 1 / full, coarsestRounding: full / 255, codeAt };
  }
  const byteAt = (pixel: number, channel: number): number =>
    Math.round((sampleAt(pixel, channel) * 255) / full);
  const codeAt = (pixel: number): number => {
    const code = (byteAt(pixel, 0) << 16) | (byteAt(pixel, 1) << 8) | byteAt(pixel, 2);
    return code === 0 || sampleAt(pixel, 3) === 0 ? NaN : code;
  };
  return encoding === 'terrarium'
    ? { first: -32_768, step: 1 / 256, coarsestRounding: 256, codeAt }
    : { first: -10_000, step: 0.1, coarsestRounding: 10, codeAt };
}

/** Nothing for a picture in colours that are not heights. */
export function detectEncoding(picture: Pixels): HeightEncoding | undefined {
  const { width, height, full, sampleAt } = picture;
  const count = width * height;
  // The stride is prime, so that the pixels tried do not line up in a few columns.
  const tried = Array.from(
    { length: Math.min(count, PIXELS_TRIED) },
    (_, i) => (i * 1_000_003) % count,
  );
  const holdsForMost = (pixels: number[], test: (pixel: number) => boolean): boolean =>
    pixels.filter(test).length >= MOST * pixels.length;
  const isBlack = (pixel: number): boolean => [0, 1, 2].every((i) => sampleAt(pixel, i) === 0);
  const known = tried.filter((pixel) => sampleAt(pixel, 3) > 0 && !isBlack(pixel));
  // A JPEG's greys are a little tinted.
  const isGrey = (pixel: number): boolean =>
    [1, 2].every((i) => Math.abs(sampleAt(pixel, i) - sampleAt(pixel, 0)) <= full / 100);
  if (holdsForMost(known, isGrey)) return 'grey';
  return (['terrain-rgb', 'terrarium'] as const).find((encoding) => {
    const { first, step, codeAt } = readCodes(picture, encoding);
    return holdsForMost(known, (pixel) => {
      const metres = first + codeAt(pixel) * step;
      const rise = Math.abs(codeAt(Math.max(0, pixel - 1)) - codeAt(pixel)) * step;
      const isSmooth = pixel % width === 0 || !(rise > BELIEVABLE_STEP_METRES);
      return metres >= BELIEVABLE.low && metres <= BELIEVABLE.high && isSmooth;
    });
  });
}
