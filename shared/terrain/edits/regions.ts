// How the edit log is divided by place. A region is an upright column, and an edit belongs to the
// one that holds its centre. A viewer knows every edit near it, and the larger edits farther out.
import { MAX_RADIUS_METRES, reachAtLevel, type Brush } from './edit.ts';

export const REGION_METRES = 128;
/** Whatever moves needs the regions this close: an edit's reach, a block of collider and a tick's travel. */
export const NEEDED_WITHIN_METRES = reachAtLevel(MAX_RADIUS_METRES, 1) + 22;

export interface Region {
  x: number;
  z: number;
}

/** A rectangle of regions, and the smallest edits wanted from it. Both ends are included. */
export interface Area {
  minX: number;
  maxX: number;
  minZ: number;
  maxZ: number;
  leastRadius: number;
}

/** How many regions a viewer's window reaches each way, for edits of at least each radius. */
const WINDOW_RINGS = [
  { reach: 2, leastRadius: 0 },
  { reach: 10, leastRadius: 2 },
  { reach: 40, leastRadius: 5 },
] as const;
/** The ring within which a viewer knows every prop. */
export const PROP_RING = 1;

export function regionAt(x: number, z: number): Region {
  return { x: Math.floor(x / REGION_METRES), z: Math.floor(z / REGION_METRES) };
}

export function regionKey(x: number, z: number): number {
  return x * 0x80_0000 + z;
}

export function regionKeyAt(x: number, z: number): number {
  return regionKey(Math.floor(x / REGION_METRES), Math.floor(z / REGION_METRES));
}

export function areaAround({ x, z }: Region, reach: number, leastRadius = 0): Area {
  return { minX: x - reach, maxX: x + reach, minZ: z - reach, maxZ: z + reach, leastRadius };
}

export function isInRegions({ x, z }: { x: number; z: number }, area: Area): boolean {
  const column = Math.floor(x / REGION_METRES);
  const row = Math.floor(z / REGION_METRES);
  return column >= area.minX && column <= area.maxX && row >= area.minZ && row <= area.maxZ;
}

export function isInArea(brush: Brush, area: Area): boolean {
  return brush.radius >= area.leastRadius && isInRegions(brush, area);
}

/** The areas whose edits a viewer in this region knows. */
export function windowAround(centre: Region): Area[] {
  return WINDOW_RINGS.map(({ reach, leastRadius }) => areaAround(centre, reach, leastRadius));
}

export function isInWindow(edit: Brush, window: readonly Area[]): boolean {
  return window.some((area) => isInArea(edit, area));
}

/** The parts of `area` that lie outside `known`, as up to four rectangles. */
export function areaWithout(area: Area, known: Area): Area[] {
  const middle = {
    ...area,
    minX: Math.max(area.minX, known.minX),
    maxX: Math.min(area.maxX, known.maxX),
  };
  return [
    { ...area, maxX: Math.min(area.maxX, known.minX - 1) },
    { ...area, minX: Math.max(area.minX, known.maxX + 1) },
    { ...middle, maxZ: Math.min(area.maxZ, known.minZ - 1) },
    { ...middle, minZ: Math.max(area.minZ, known.maxZ + 1) },
  ].filter(({ minX, maxX, minZ, maxZ }) => minX <= maxX && minZ <= maxZ);
}

/** Whether `test` holds for every region within `metres` of a point. */
export function everyRegionNear(
  x: number,
  z: number,
  metres: number,
  test: (x: number, z: number) => boolean,
): boolean {
  for (
    let row = Math.floor((z - metres) / REGION_METRES);
    row * REGION_METRES <= z + metres;
    row++
  ) {
    for (
      let column = Math.floor((x - metres) / REGION_METRES);
      column * REGION_METRES <= x + metres;
      column++
    ) {
      if (!test(column, row)) return false;
    }
  }
  return true;
}
