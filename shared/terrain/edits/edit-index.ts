// The edits in memory, found by place.
import { gridSpanMetres, gridStartMetres, type GridAddress, type GridLayout } from '../lattice.ts';
import { MAX_RADIUS_METRES, reachAtLevel, type Edit } from './edit.ts';

/** Edits are filed by their centres at each of these cell sizes, so that any search visits few cells. */
const CELL_METRES = [32, 512, 8192];

/** Wraps every 1,024 cells. Edits that share a key by wrapping fail the exact test that follows. */
function cellKey(x: number, y: number, z: number): number {
  return (x & 1023) | ((y & 1023) << 10) | ((z & 1023) << 20);
}

function keyOf({ x, y, z }: Edit, metres: number): number {
  return cellKey(Math.floor(x / metres), Math.floor(y / metres), Math.floor(z / metres));
}

/** The first cube of a layout that an edit's reach overlaps on one axis. */
function firstGridTouched(
  layout: GridLayout,
  level: number,
  centre: number,
  reach: number,
): number {
  const pitch = gridStartMetres(layout, level, 1) - gridStartMetres(layout, level, 0);
  return Math.ceil(
    (centre - reach - gridSpanMetres(layout, level) - gridStartMetres(layout, level, 0)) / pitch,
  );
}

/** Whether the ball that an edit reaches overlaps a cube. */
function touches(
  edit: Edit,
  layout: GridLayout,
  level: number,
  x: number,
  y: number,
  z: number,
): boolean {
  const half = gridSpanMetres(layout, level) / 2;
  const gapX = Math.max(0, Math.abs(gridStartMetres(layout, level, x) + half - edit.x) - half);
  const gapY = Math.max(0, Math.abs(gridStartMetres(layout, level, y) + half - edit.y) - half);
  const gapZ = Math.max(0, Math.abs(gridStartMetres(layout, level, z) + half - edit.z) - half);
  return Math.sqrt(gapX * gapX + gapY * gapY + gapZ * gapZ) <= reachAtLevel(edit.radius, level);
}

/** Visits every cube of a layout, at one level, in which an edit may change a sample. */
export function forEachGridTouched(
  edit: Edit,
  layout: GridLayout,
  level: number,
  visit: (x: number, y: number, z: number) => void,
): void {
  const reach = reachAtLevel(edit.radius, level);
  const first = (centre: number): number => firstGridTouched(layout, level, centre, reach);
  const overlaps = (index: number, centre: number): boolean =>
    gridStartMetres(layout, level, index) <= centre + reach;
  for (let z = first(edit.z); overlaps(z, edit.z); z++) {
    for (let x = first(edit.x); overlaps(x, edit.x); x++) {
      for (let y = first(edit.y); overlaps(y, edit.y); y++) {
        if (touches(edit, layout, level, x, y, z)) visit(x, y, z);
      }
    }
  }
}

export class EditIndex {
  private readonly byId = new Map<number, Edit>();
  private readonly scales = CELL_METRES.map((metres) => ({
    metres,
    cells: new Map<number, Set<Edit>>(),
  }));

  get size(): number {
    return this.byId.size;
  }

  get(id: number): Edit | undefined {
    return this.byId.get(id);
  }

  /** In no particular order. */
  values(): Iterable<Edit> {
    return this.byId.values();
  }

  /** In log order. */
  all(): Edit[] {
    return [...this.byId.values()].sort((a, b) => a.id - b.id);
  }

  add(edit: Edit): void {
    this.byId.set(edit.id, edit);
    for (const { metres, cells } of this.scales) {
      const key = keyOf(edit, metres);
      cells.set(key, (cells.get(key) ?? new Set<Edit>()).add(edit));
    }
  }

  remove(edit: Edit): void {
    this.byId.delete(edit.id);
    for (const { metres, cells } of this.scales) {
      const key = keyOf(edit, metres);
      const cell = cells.get(key);
      cell?.delete(edit);
      if (cell?.size === 0) cells.delete(key);
    }
  }

  /** The edits that may change a sample of one grid, in log order. */
  touching(layout: GridLayout, { level, x, y, z }: GridAddress): Edit[] {
    const found: Edit[] = [];
    if (this.byId.size === 0) return found;
    const reach = reachAtLevel(MAX_RADIUS_METRES, level);
    const width = gridSpanMetres(layout, level) + 2 * reach;
    const { metres, cells } =
      this.scales.find((scale) => width <= 3 * scale.metres) ?? this.scales[this.scales.length - 1];
    const lowX = gridStartMetres(layout, level, x) - reach;
    const lowY = gridStartMetres(layout, level, y) - reach;
    const lowZ = gridStartMetres(layout, level, z) - reach;
    for (let cellZ = Math.floor(lowZ / metres); cellZ * metres <= lowZ + width; cellZ++) {
      for (let cellY = Math.floor(lowY / metres); cellY * metres <= lowY + width; cellY++) {
        for (let cellX = Math.floor(lowX / metres); cellX * metres <= lowX + width; cellX++) {
          const cell = cells.get(cellKey(cellX, cellY, cellZ));
          if (!cell) continue;
          for (const edit of cell) if (touches(edit, layout, level, x, y, z)) found.push(edit);
        }
      }
    }
    return found.sort((a, b) => a.id - b.id);
  }
}
