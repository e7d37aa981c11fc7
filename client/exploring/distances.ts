// Distances and bearings in words.
import { wrap } from '../../shared/maths/scalar.ts';
import { distance, type Vector } from '../../shared/maths/vector.ts';
import { headingOf } from '../../shared/view/heading.ts';

const POINTS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];
const HERE_METRES = 4;

export function formatDistance(metres: number): string {
  if (metres < 995) return `${metres < 100 ? Math.round(metres) : Math.round(metres / 10) * 10} m`;
  return `${(metres / 1000).toLocaleString('en', { maximumFractionDigits: metres < 10_000 ? 1 : 0 })} km`;
}

/** As in "1.2 km NE". */
export function describeWay(from: Vector, to: Vector): string {
  const metres = distance(from, to);
  const point =
    POINTS[wrap(Math.round(headingOf(to.x - from.x, to.z - from.z) / 45), POINTS.length)];
  return metres < HERE_METRES ? 'here' : `${formatDistance(metres)} ${point}`;
}
