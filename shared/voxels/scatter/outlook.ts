// Judges how the scattered objects frame the view from a place, for choosing the spawn point.
import { cosDegrees, sinDegrees } from '../../maths/angles.ts';
import { ramp } from '../../maths/scalar.ts';
import type { Vector } from '../../maths/vector.ts';
import { TILE_METRES, type Site, type Sites } from './sites.ts';

/** No footprint is nearer than this to the line of the first walk, which leaves room for lanes beside it. */
const LANE_METRES = 5.5;
/** More than any footprint in the default recipe. */
const MARGIN_METRES = 8;
/** The camera may hang this far behind the player. */
const BEHIND_METRES = 6;
/** Nothing stands within this in the middle of the view, or toward the sun. */
const CLEAR_METRES = 45;
const SHADE_METRES = 20;
/** A view is judged this far out, by the trees and ruins with this much sight, which are about a quarter. */
const SHOWN_METRES = 96;
const SAMPLED_SIGHT = 3;
/** The half widths of the middle of the view, and of all of it, for each metre ahead. */
const MIDDLE_SPREAD = 0.3;
const VIEW_SPREAD = 0.95;
/** What lies lower than this for each metre ahead is likely to be behind a crest. */
const HIDDEN_DROP = 0.15;

function sitesAround(
  sites: Sites,
  x: number,
  z: number,
  metres: number,
  leastSight: number,
): Site[] {
  const tileAt = (at: number): number => Math.floor(at / TILE_METRES);
  const found: Site[] = [];
  for (let row = tileAt(z - metres); row <= tileAt(z + metres); row++)
    for (let column = tileAt(x - metres); column <= tileAt(x + metres); column++)
      found.push(
        ...(leastSight > 0 ? sites.withSight(column, row, leastSight) : sites.inTile(column, row)),
      );
  return found;
}

/** The sites around the first `metres` of a heading, by how far ahead and to either side they are. */
function sitesAlong(
  sites: Sites,
  from: Vector,
  yaw: number,
  metres: number,
  leastSight = 0,
): { site: Site; ahead: number; aside: number }[] {
  const east = sinDegrees(yaw);
  const south = -cosDegrees(yaw);
  const half = metres / 2;
  const near = sitesAround(
    sites,
    from.x + east * half,
    from.z + south * half,
    half + LANE_METRES + MARGIN_METRES,
    leastSight,
  );
  return near.map((site) => ({
    site,
    ahead: (site.x - from.x) * east + (site.z - from.z) * south,
    aside: Math.abs((site.z - from.z) * east - (site.x - from.x) * south),
  }));
}

/** Whether there is room to walk straight ahead, to see out, and to stand in the sun. */
export function isClearOfSites(
  sites: Sites,
  from: Vector,
  { yaw, sunYaw, walkMetres }: { yaw: number; sunYaw: number; walkMetres: number },
): boolean {
  const isInTheWay = sitesAlong(sites, from, yaw, CLEAR_METRES).some(
    ({ site, ahead, aside }) =>
      (ahead > -BEHIND_METRES &&
        ahead < walkMetres + site.footprint + 2 &&
        aside < LANE_METRES + site.footprint) ||
      (site.sight >= 1 && ahead < CLEAR_METRES && aside < ahead * MIDDLE_SPREAD),
  );
  return (
    !isInTheWay &&
    !sitesAlong(sites, from, sunYaw, SHADE_METRES).some(
      ({ site, ahead, aside }) =>
        site.sight >= 1 && ahead > 0 && ahead < SHADE_METRES && aside < LANE_METRES,
    )
  );
}

/** From 0 to 1: best with some near things at the sides, of several kinds, and no wall of trees ahead. */
export function scoreSites(sites: Sites, from: Vector, yaw: number): number {
  const inView = sitesAlong(sites, from, yaw, SHOWN_METRES, SAMPLED_SIGHT).filter(
    ({ site, ahead, aside }) =>
      ahead < SHOWN_METRES && aside < ahead * VIEW_SPREAD && site.y > from.y - ahead * HIDDEN_DROP,
  );
  let shown = 0;
  let blocked = 0;
  for (const { site, ahead, aside } of inView) {
    // Roughly the share of the view's width that it takes.
    const width = (4 + site.footprint) / ahead;
    shown += width;
    if (aside < ahead * MIDDLE_SPREAD && site.y > from.y - ahead * 0.1) blocked += width;
  }
  const kinds = new Set(inView.map(({ site }) => site.object)).size;
  return (0.7 * ramp(shown, 0, 0.5) + 0.3 * ramp(kinds, 0, 3)) * ramp(blocked, 0.3, 0.05);
}
