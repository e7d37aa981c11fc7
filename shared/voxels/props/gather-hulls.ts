// Finds the hulls that the objects around whatever moves should have. The server and the client both do this.
import type { Library } from '../../library/library.ts';
import { distance, type Vector } from '../../maths/vector.ts';
import type { Hull } from '../shapes/hull.ts';
import type { Shape } from '../shapes/shape.ts';
import { slotOf } from './prop.ts';
import type { Props } from './props.ts';
import { shapeOf } from './shape-of.ts';

/** Hulls are wanted this far around, which covers the reach of tools and half a second of the fastest flight. */
const WANTED_METRES = 28;
/** Places in one square of this side count as one. */
const SQUARE_METRES = 16;

/** Gives a hull, null for a shape that cannot be made, or nothing yet. The rank is a distance. */
export type AskForHull = (slot: string, shape: Shape, rank: number) => Hull | null | undefined;

/** By slot: the hull that each thing near the places should have, or undefined if that is still being made. */
export function gatherHulls(
  props: Props,
  places: readonly Vector[],
  library: Library,
  ask: AskForHull,
): Map<string, Hull | null | undefined> {
  const squareOf = ({ x, z }: Vector): string =>
    `${Math.floor(x / SQUARE_METRES)} ${Math.floor(z / SQUARE_METRES)}`;
  const hulls = new Map<string, Hull | null | undefined>();
  for (const place of new Map(places.map((place) => [squareOf(place), place])).values()) {
    for (const thing of props.standingAround(place.x, place.z, WANTED_METRES + SQUARE_METRES / 2)) {
      const [slot, shape] = [slotOf(thing), shapeOf(thing, library)];
      hulls.set(slot, shape ? ask(slot, shape, distance(thing, place)) : null);
    }
  }
  for (const prop of props.loose.values())
    hulls.set(slotOf(prop), ask(slotOf(prop), prop.shape, 0));
  return hulls;
}
