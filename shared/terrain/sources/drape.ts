// A height map's colour map, as the renderers need it: at one size, with ever smaller copies for distance.
import { clamp, lerp } from '../../maths/scalar.ts';
import { unpackGrid, type Grid } from '../recipe/grid.ts';
import { findReplacement, type Recipe } from '../recipe/recipe.ts';
import { placeMap, type MapPlacement } from './map-placement.ts';

/** Texels along each side of the largest copy. */
export const DRAPE_SIDE = 1024;
export const DRAPE_COPIES = 11;
const CHANNELS = 3;

export interface Drape extends MapPlacement {
  readonly colours: Grid;
}

/** That of the last source with one. */
export function findDrape(recipe: Recipe): Drape | undefined {
  const { sources = [], grids = {} } = recipe;
  for (const { shape, colours } of sources.slice(Math.max(0, findReplacement(recipe))).reverse()) {
    if (colours === undefined || typeof shape !== 'object' || shape.op !== 'heightmap') continue;
    return { ...placeMap(shape, grids[shape.grid].size), colours: grids[colours] };
  }
  return undefined;
}

/** Blends the four texels around (u, v), which run from 0 to 1 across the picture. */
export function blendTexels(
  width: number,
  height: number,
  u: number,
  v: number,
  valueAt: (texel: number) => number,
): number {
  const x = clamp(u * width - 0.5, 0, width - 1);
  const y = clamp(v * height - 0.5, 0, height - 1);
  const along = (row: number): number =>
    lerp(valueAt(row * width + Math.floor(x)), valueAt(row * width + Math.ceil(x)), x % 1);
  return lerp(along(Math.floor(y)), along(Math.ceil(y)), y % 1);
}

function resize(
  side: number,
  [width, height]: number[],
  valueAt: (texel: number, channel: number) => number,
): Uint8Array<ArrayBuffer> {
  const texels = new Uint8Array(side * side * 4).fill(255);
  for (let channel = 0; channel < CHANNELS; channel++) {
    const own = (texel: number): number => valueAt(texel, channel);
    for (let y = 0, at = channel; y < side; y++)
      for (let x = 0; x < side; x++, at += 4)
        texels[at] = blendTexels(width, height, (x + 0.5) / side, (y + 0.5) / side, own) + 0.5;
  }
  return texels;
}

/** Squares of sRGB texels with alpha, each half as wide as the last. */
export function createDrapeCopies({ colours }: Drape): Uint8Array<ArrayBuffer>[] {
  const samples = unpackGrid(colours, 'colours');
  const [width, , height] = colours.size;
  const copies = [
    resize(
      DRAPE_SIDE,
      [width, height],
      (texel, channel) => samples[channel * width * height + texel],
    ),
  ];
  for (let side = DRAPE_SIDE; side > 1; side /= 2) {
    const larger = copies[copies.length - 1];
    copies.push(resize(side / 2, [side, side], (texel, channel) => larger[texel * 4 + channel]));
  }
  return copies;
}
