// Turns a picture of heights into a recipe's grid, and suggests a size for it.
import { InputError } from '../../errors.ts';
import { clamp } from '../../maths/scalar.ts';
import type { Pixels } from '../../png.ts';
import { MAX_GRID_SIDE, packGrid, type Grid } from '../recipe/grid.ts';
import { MAX_MAP_METRES } from '../recipe/source-expressions.ts';
import type { Range } from '../recipe/values.ts';
import {
  detectEncoding,
  readCodes,
  type HeightCodes,
  type HeightEncoding,
} from './height-encodings.ts';
import { packToFit, readPicture, shrink, type Plane } from './pictures.ts';
import { unterrace } from './unterrace.ts';

const FULL = 0xffff;
/** No picture says how wide it is. It is given the size at which its mean rise along a row is this. */
const USUAL_SLOPE = { grey: 0.3, measured: 0.13 };
const GREY_SIDE_METRES = 2048;
/** The highest that a grey map is made, as a share of its side. */
const TALLEST = 0.3;

export interface ImportedHeightMap {
  grid: Grid;
  encoding: HeightEncoding;
  /** How many of the picture's pixels one of the grid's is wide. */
  factor: number;
  /** Suggestions, but for the heights of a picture that holds metres. */
  heights: Range;
  metresPerPixel: number;
  /** What was guessed or changed, as lower-case phrases. */
  warnings: string[];
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** `level` is the true gap between codes, as when 8 bits were saved as 16. */
function survey(
  { width, height }: Pixels,
  { codeAt }: HeightCodes,
): { least: number; most: number; level: number; holes: number } {
  const found = { least: Infinity, most: -Infinity, level: 0, holes: 0 };
  for (let pixel = 0; pixel < width * height; pixel++) {
    const code = codeAt(pixel);
    if (Number.isNaN(code)) {
      found.holes++;
      continue;
    }
    if (found.level !== 1 && found.least < Infinity)
      found.level = greatestCommonDivisor(Math.abs(code - found.least), found.level);
    found.least = Math.min(found.least, code);
    found.most = Math.max(found.most, code);
  }
  if (found.least > found.most) throw new InputError('it has no heights: all of it is blank');
  return found;
}

function meanRise({ width, values }: Plane): number {
  const riseAt = (at: number): number =>
    at % width > 0 ? Math.abs(values[at] - values[at - 1]) : 0;
  return values.reduce((sum, _, at) => sum + riseAt(at), 0) / values.length;
}

function roundRoughly(value: number): number {
  return Number(value.toPrecision(2));
}

/** `rise` is the mean between neighbours, as a share of the whole range. */
function suggestSize(
  grid: Grid,
  encoding: HeightEncoding,
  rise: number,
): Pick<ImportedHeightMap, 'heights' | 'metresPerPixel'> {
  const pixels = Math.max(...grid.size);
  if (encoding === 'grey') {
    const metresPerPixel = roundRoughly(Math.min(GREY_SIDE_METRES / pixels, 16));
    const tall = Math.min(
      (USUAL_SLOPE.grey * metresPerPixel) / rise,
      TALLEST * pixels * metresPerPixel,
    );
    // Clear of the waves, so that black is a beach.
    return { metresPerPixel, heights: [2, 2 + (rise > 0 ? roundRoughly(tall) : 0)] };
  }
  const [low, high] = grid.values;
  const fit = Math.min(1, MAX_MAP_METRES / Math.max(-low, high, 1));
  const heights: Range = [Math.round(low * fit * 10) / 10, Math.round(high * fit * 10) / 10];
  const metresPerPixel = ((heights[1] - heights[0]) * rise) / USUAL_SLOPE.measured;
  return { heights, metresPerPixel: roundRoughly(clamp(metresPerPixel, 1, 1000)) };
}

/** Throws an InputError that names the cause. Without an encoding, it is detected. */
export function importHeightMap(bytes: Uint8Array, given?: HeightEncoding): ImportedHeightMap {
  const picture = readPicture(bytes);
  const warnings: string[] = [];
  const detected = given ?? detectEncoding(picture);
  if (!detected) warnings.push('its colours are not heights, so its brightness is used');
  const encoding = detected ?? 'grey';
  const codes = readCodes(picture, encoding);
  const { least, most, level, holes } = survey(picture, codes);
  if (holes > 0) warnings.push(`its blank pixels are put at its lowest height (${holes})`);
  if (least === most) warnings.push('it is all of one height');
  const span = Math.max(most - least, 1);
  const values: Range = [
    codes.first + least * codes.step,
    codes.first + (least + span) * codes.step,
  ];
  if (encoding !== 'grey' && Math.max(-values[0], values[1]) > MAX_MAP_METRES)
    warnings.push(`its heights are scaled down to fit within ${MAX_MAP_METRES} m`);

  const longest = Math.max(picture.width, picture.height);
  const { grid, factor, rise } = packToFit(longest / MAX_GRID_SIDE, (factor) => {
    const rounded = shrink(picture, factor, (pixel) => codes.codeAt(pixel) - least || 0);
    const plane = unterrace(rounded, Math.min(level, codes.coarsestRounding));
    const samples = new Uint16Array(
      plane.values.map((code) => clamp(Math.round((code / span) * FULL), 0, FULL)),
    );
    const grid = packGrid(samples, [plane.width, 1, plane.height], values);
    return { grid, factor, rise: meanRise(plane) / span };
  });
  if (factor > 1)
    warnings.push(
      `it is shrunk to ${grid.size[0]}×${grid.size[2]} pixels, to be quick to download`,
    );
  return { grid, encoding, factor, ...suggestSize(grid, encoding, rise), warnings };
}
