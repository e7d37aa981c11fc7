// The edits in memory, found by place: a sparse tree of cubic cells, with edits filed in its leaves.
import { AXES, createVector, type Vector } from '../../maths/vector.ts';
import type { GridAddress, GridLayout } from '../lattice.ts';
import { MAX_RADIUS_METRES, reachAtLevel, type Edit } from './edit.ts';
import { cubeOf, touchesCube, type Cube } from './grid-reach.ts';

/** The width of the cells at each depth, from the leaves up. */
const CELL_METRES = [16, 64, 256, 1024, 4096];

interface Cell extends Cube {
  readonly key: string;
  readonly parent: Cell | undefined;
  readonly children: Cell[];
  readonly edits: Edit[];
  /** Each edit's x, y, z and radius again, side by side, so that a search need not visit the edits. */
  readonly balls: number[];
}

function keyOf(metres: number, x: number, y: number, z: number): string {
  return `${metres}:${x},${y},${z}`;
}

function collect(cell: Cell, cube: Cube, level: number, found: Edit[]): void {
  if (!touchesCube(cell.x, cell.y, cell.z, MAX_RADIUS_METRES, cube, level, cell.half)) return;
  for (const child of cell.children) collect(child, cube, level, found);
  const { balls, edits } = cell;
  for (let at = 0; at < balls.length; at += 4) {
    if (touchesCube(balls[at], balls[at + 1], balls[at + 2], balls[at + 3], cube, level))
      found.push(edits[at / 4]);
  }
}

export class EditIndex {
  private readonly byId = new Map<number, Edit>();
  private readonly cells = new Map<string, Cell>();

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
    const { edits, balls } = this.cellAround(edit, 0);
    edits.push(edit);
    balls.push(edit.x, edit.y, edit.z, edit.radius);
  }

  remove(edit: Edit): void {
    this.byId.delete(edit.id);
    let cell: Cell | undefined = this.cellAround(edit, 0);
    const place = cell.edits.lastIndexOf(edit);
    cell.edits.splice(place, 1);
    cell.balls.splice(place * 4, 4);
    for (; cell && cell.edits.length + cell.children.length === 0; cell = cell.parent) {
      this.cells.delete(cell.key);
      cell.parent?.children.splice(cell.parent.children.indexOf(cell), 1);
    }
  }

  /** The edits that may change a sample of one grid, in log order. */
  touching(layout: GridLayout, address: GridAddress): Edit[] {
    const cube = cubeOf(layout, address);
    const half = cube.half + reachAtLevel(MAX_RADIUS_METRES, address.level);
    // Start at the depth at which the search spans no more than two cells each way.
    const metres =
      CELL_METRES.find((width) => width >= 2 * half) ?? CELL_METRES[CELL_METRES.length - 1];
    const found: Edit[] = [];
    for (let z = Math.floor((cube.z - half) / metres); z * metres <= cube.z + half; z++) {
      for (let y = Math.floor((cube.y - half) / metres); y * metres <= cube.y + half; y++) {
        for (let x = Math.floor((cube.x - half) / metres); x * metres <= cube.x + half; x++) {
          const cell = this.cells.get(keyOf(metres, x, y, z));
          if (cell) collect(cell, cube, address.level, found);
        }
      }
    }
    return found.sort((a, b) => a.id - b.id);
  }

  /** Makes the cell, and those above it, if they are missing. */
  private cellAround(point: Vector, depth: number): Cell {
    const metres = CELL_METRES[depth];
    const key = keyOf(
      metres,
      Math.floor(point.x / metres),
      Math.floor(point.y / metres),
      Math.floor(point.z / metres),
    );
    const known = this.cells.get(key);
    if (known) return known;

    const centre = createVector();
    for (const axis of AXES) centre[axis] = (Math.floor(point[axis] / metres) + 0.5) * metres;
    const parent = depth + 1 < CELL_METRES.length ? this.cellAround(point, depth + 1) : undefined;
    const cell: Cell = {
      x: centre.x,
      y: centre.y,
      z: centre.z,
      half: metres / 2,
      key,
      parent,
      children: [],
      edits: [],
      balls: [],
    };
    parent?.children.push(cell);
    this.cells.set(key, cell);
    return cell;
  }
}
