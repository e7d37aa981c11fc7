// Opens a picture, and makes it small enough to travel in a recipe.
import { InputError } from '../../errors.ts';
import { isPng, readPng, type Pixels } from '../../png.ts';
import { refuseOtherFormats } from '../../source.ts';
import { decodePixels } from '../../voxels/import/mesh-files/images.ts';
import { MAX_GRID_LETTERS, packGrid, type Grid } from '../recipe/grid.ts';

/** A height map and its colours, or a scan and either, fit in one recipe. */
const MAX_LETTERS = MAX_GRID_LETTERS / 2;
const MAX_COLOUR_SIDE = 1024;
const COLOUR_CHANNELS = 3;

export interface Plane {
  readonly width: number;
  readonly height: number;
  readonly values: Float32Array;
}

function readJpeg(bytes: Uint8Array): Pixels | undefined {
  try {
    const image = decodePixels('image/jpeg', bytes);
    return image && { ...image, full: 255, sampleAt: (pixel, i) => image.data[pixel * 4 + i] };
  } catch {
    throw new InputError('it is damaged or cut off, or is too large a JPEG');
  }
}

export function readPicture(bytes: Uint8Array): Pixels {
  if (bytes.length === 0) throw new InputError('it is empty');
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  const picture = isPng(bytes) ? readPng(bytes) : start.startsWith('\xff\xd8') && readJpeg(bytes);
  if (picture) return picture;
  refuseOtherFormats(start);
  if (/^(II|MM.)[*+]/s.test(start)) throw new InputError('it is a TIFF; save it as a 16-bit PNG');
  throw new InputError('it is not a PNG or JPEG picture');
}

/** Each value is the mean of a square of pixels, `factor` wide. */
export function shrink(picture: Pixels, factor: number, valueAt: (pixel: number) => number): Plane {
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side / factor));
  const values = new Float32Array(width * height).map((_, at) => {
    const left = (at % width) * factor;
    const top = Math.floor(at / width) * factor;
    const right = Math.min(left + factor, picture.width);
    const bottom = Math.min(top + factor, picture.height);
    let sum = 0;
    for (let y = top; y < bottom; y++)
      for (let x = left; x < right; x++) sum += valueAt(y * picture.width + x);
    return sum / ((right - left) * (bottom - top));
  });
  return { width, height, values };
}

/** Packs something at ever greater factors of shrinking, until it fits. */
export function packToFit<Packed extends { grid: Grid }>(
  firstFactor: number,
  pack: (factor: number) => Packed,
): Packed {
  for (let factor = Math.ceil(firstFactor); ; factor++) {
    const packed = pack(factor);
    if (packed.grid.data.length <= MAX_LETTERS) return packed;
  }
}

/** It is stretched over its height map, so it need not be of the same size. */
export function importColourMap(bytes: Uint8Array): Grid {
  const picture = readPicture(bytes);
  return packToFit(Math.max(picture.width, picture.height) / MAX_COLOUR_SIDE, (factor) => {
    const planes = Array.from({ length: COLOUR_CHANNELS }, (_, channel) =>
      shrink(picture, factor, (pixel) => (picture.sampleAt(pixel, channel) * 255) / picture.full),
    );
    const { width, height } = planes[0];
    const samples = new Uint8Array(width * height * COLOUR_CHANNELS);
    planes.forEach(({ values }, channel) =>
      samples.set(values.map(Math.round), channel * values.length),
    );
    return { grid: packGrid(samples, [width, COLOUR_CHANNELS, height], [0, 255]) };
  }).grid;
}
