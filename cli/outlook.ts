// Where to start on a height map. A spawn point is usually sought near the middle and facing the sea, but
// whoever imports a map wants to see it.
import { wrap } from '../shared/maths/scalar.ts';
import { createVector, distance, type Vector } from '../shared/maths/vector.ts';
import { RADIANS_PER_DEGREE } from '../shared/maths/angles.ts';
import type { Field } from '../shared/terrain/field/field.ts';
import type { Land, Recipe } from '../shared/terrain/recipe/recipe.ts';
import { startAt } from '../shared/terrain/spawn.ts';
import { createProbe } from '../shared/view/eye-view.ts';
import { Sites } from '../shared/voxels/scatter/sites.ts';

const PLACES_A_SIDE = 40;
/** Within sight at low quality. */
const FARTHEST_METRES = 4000;
const PLACES_TRIED = 200;
/** The peak looks best this far above the horizon, as a rise over a run. */
const BEST_RISE = 0.2;
/** Shares of the way to the peak, at which the land must not hide it. */
const SIGHT_SHARES = [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7];

function listPlaces(field: Field, middle: Vector, [width, depth]: number[]): Vector[] {
  const along = (index: number, side: number): number =>
    Math.round(((index + 0.5) / PLACES_A_SIDE - 0.5) * side);
  return Array.from({ length: PLACES_A_SIDE * PLACES_A_SIDE }, (_, i) => {
    const x = middle.x + along(i % PLACES_A_SIDE, width);
    const z = middle.z + along(Math.floor(i / PLACES_A_SIDE), depth);
    return createVector(x, field.groundAt(x, z), z);
  });
}

/** A place to stand in a map of these sides, in metres, that faces its highest point. */
export function findOutlook(land: Land, sides: number[]): Recipe['start'] {
  const probe = createProbe(land, []);
  const { field } = probe.terrain;
  const sites = new Sites(land, field);
  const highest = (best: Vector, place: Vector): Vector => (place.y > best.y ? place : best);
  const peak = listPlaces(field, createVector(), sides).reduce(highest);
  const places = listPlaces(
    field,
    peak,
    sides.map((side) => Math.min(2 * side, 2 * FARTHEST_METRES)),
  ).filter(
    (place) =>
      Math.abs(place.x) < sides[0] / 2 &&
      Math.abs(place.z) < sides[1] / 2 &&
      distance(place, peak) < FARTHEST_METRES,
  );
  const seesPeak = ({ x, y, z }: Vector): boolean =>
    SIGHT_SHARES.every(
      (share) =>
        field.groundAt(x + (peak.x - x) * share, z + (peak.z - z) * share) <
        y + (peak.y - y) * share,
    );
  const missOf = (place: Vector): number =>
    Math.abs((peak.y - place.y) / distance(peak, place) - BEST_RISE);
  // From any nearer, the peak is only the next rise.
  const nearest = Math.min(0.7 * FARTHEST_METRES, 0.2 * Math.min(...sides));
  const outlooks = places
    .filter((place) => distance(place, peak) > nearest && seesPeak(place))
    .sort((a, b) => missOf(a) - missOf(b));
  for (const { x, y, z } of outlooks.slice(0, PLACES_TRIED)) {
    const yaw = wrap(Math.round(Math.atan2(peak.x - x, z - peak.z) / RADIANS_PER_DEGREE), 360);
    if (startAt(probe, sites, [x, y, z, yaw])) return [x, Math.round(y * 100) / 100, z, yaw];
  }
  return undefined;
}
