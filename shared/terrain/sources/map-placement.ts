// Where a height map lies in the world, and what is past its edges. Its colour map lies the same way.
import { smoothRamp, wrap } from '../../maths/scalar.ts';
import type { HeightMapSettings } from '../recipe/source-expressions.ts';

/** Edges fade over this share of the map's longer side, outside it, so that all of it is kept. */
const FADE_SHARE = 0.25;

export interface MapPlacement {
  /** Each along x and z, in metres. The picture's top is north. */
  readonly centre: readonly number[];
  readonly sides: readonly number[];
  /** Infinite if the map goes on for ever. */
  readonly fadeMetres: number;
  readonly isMirrored: boolean;
}

export function placeMap(
  { centre = [0, 0], metresPerPixel, edges }: HeightMapSettings,
  [width, , depth]: readonly number[],
): MapPlacement {
  const sides = [width * metresPerPixel, depth * metresPerPixel];
  const fadeMetres = edges === 'fade' ? FADE_SHARE * Math.max(...sides) : Infinity;
  // A fading edge is mirrored too. Its last row, drawn out, would show as furrows.
  return { centre, sides, fadeMetres, isMirrored: edges !== 'repeat' };
}

/** Along x (axis 0) or z (1): from 0 at the map's first edge to 1 at its last. */
export function shareAcross({ centre, sides }: MapPlacement, axis: number, metres: number): number {
  return (metres - centre[axis]) / sides[axis] + 0.5;
}

/** 1 on the map, and 0 where it has faded out. A place's cover is the product over both axes. */
export function coverAlong(placement: MapPlacement, axis: number, metres: number): number {
  const { centre, sides, fadeMetres } = placement;
  return 1 - smoothRamp(Math.abs(metres - centre[axis]) - sides[axis] / 2, 0, fadeMetres);
}

/** The pixel that stands at a whole position, on a side of `count` pixels. */
export function pixelAt({ isMirrored }: MapPlacement, position: number, count: number): number {
  const folded = wrap(position, isMirrored ? 2 * count : count);
  return folded < count ? folded : 2 * count - 1 - folded;
}
