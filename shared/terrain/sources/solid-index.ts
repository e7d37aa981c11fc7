// A set number of random solids, filed by the cells that they reach. A grid reads only the cells that
// hold its samples, so its cost goes by how crowded they are and not by how many there are.
import { cosDegrees, sinDegrees } from '../../maths/angles.ts';
import { mixHash, randomFrom } from '../../maths/hash.ts';
import { lerp } from '../../maths/scalar.ts';
import type { GridState } from '../field/runners.ts';
import { touchesSamples, type Solid } from '../field/scatter.ts';
import { SOLID_SHAPES } from '../recipe/values.ts';
import type { SolidsStep } from './settings.ts';

const MAX_CELLS_A_SIDE = 512;
const LEAST_MARGIN_METRES = 4;

export interface CountedSolid extends Solid {
  readonly shape: number;
  readonly isCut: boolean;
}

/** Distances are given out to this, which keeps a solid round while it is a few samples wide. */
export function reachOf(radius: number): number {
  return Math.ceil(2 * radius + LEAST_MARGIN_METRES);
}

export class SolidIndex {
  private readonly xs: Int32Array;
  private readonly zs: Int32Array;
  private readonly reaches: Int32Array;
  /** Worked out when first needed, since each takes a run of the recipe for its height. */
  private readonly solids: (CountedSolid | undefined)[];
  private readonly cellMetres: number;
  private readonly cellsASide: number;
  /** Where the first cell starts, along x and z. */
  private readonly corner: number[];
  /** Each cell's solids are the stretch of `members` from its start to the next cell's. */
  private readonly starts: Uint32Array;
  private readonly members: Uint32Array;

  constructor(
    private readonly settings: SolidsStep,
    private readonly heightAt: (x: number, z: number) => number,
  ) {
    const { count, side, centre = [0, 0], radius } = settings;
    const extent = side + 2 * (reachOf(radius[1]) + 1);
    this.cellMetres = Math.max(reachOf(radius[1]), extent / MAX_CELLS_A_SIDE);
    this.cellsASide = Math.floor(extent / this.cellMetres) + 1;
    this.corner = centre.map((middle) => middle - extent / 2);
    [this.xs, this.zs] = centre.map((middle, axis) =>
      new Int32Array(count).map((_, id) => Math.round(middle + (this.draw(id, axis) - 0.5) * side)),
    );
    this.reaches = new Int32Array(count).map((_, id) => reachOf(this.radiusOf(id)));
    this.solids = new Array<CountedSolid | undefined>(count);

    // A counting sort: each cell's end is found, and then walked back to its start.
    const starts = new Uint32Array(this.cellsASide * this.cellsASide + 1);
    this.forEachMembership((cell) => starts[cell]++);
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    this.members = new Uint32Array(starts[starts.length - 1]);
    this.forEachMembership((cell, id) => (this.members[--starts[cell]] = id));
    this.starts = starts;
  }

  /** Those in reach of a column's samples, in their order, and how many were looked at to find them. */
  find({ start, layout }: GridState): { solids: CountedSolid[]; examined: number } {
    const { spacing } = start;
    const span = (layout.size - 1) * spacing;
    const [columns, rows] = [start.x, start.z].map((first, axis) => {
      const cells = Array.from({ length: layout.size }, (_, i) =>
        this.cellAt(axis, first + i * spacing),
      );
      return new Set(cells.filter((cell) => cell >= 0 && cell < this.cellsASide));
    });
    const found = new Set<number>();
    let examined = 0;
    for (const row of rows) {
      for (const column of columns) {
        const cell = row * this.cellsASide + column;
        for (let at = this.starts[cell]; at < this.starts[cell + 1]; at++, examined++) {
          const id = this.members[at];
          const reach = this.reaches[id];
          if (
            touchesSamples(this.xs[id], reach, start.x, span, spacing) &&
            touchesSamples(this.zs[id], reach, start.z, span, spacing)
          )
            found.add(id);
        }
      }
    }
    return { solids: Array.from(Uint32Array.from(found).sort(), (id) => this.solid(id)), examined };
  }

  solid(id: number): CountedSolid {
    return (this.solids[id] ??= this.createSolid(id));
  }

  private draw(id: number, draw: number): number {
    return randomFrom(mixHash(this.settings.seed, id), draw);
  }

  /** Most are small. */
  private radiusOf(id: number): number {
    return lerp(...this.settings.radius, this.draw(id, 2) * this.draw(id, 3));
  }

  private createSolid(id: number): CountedSolid {
    const { lift, shapes, subtracted } = this.settings;
    const [x, z] = [this.xs[id], this.zs[id]];
    const turn = this.draw(id, 5) * 360;
    return {
      x,
      y: Math.round(this.heightAt(x, z) + lerp(...lift, this.draw(id, 4))),
      z,
      radius: this.radiusOf(id),
      reach: this.reaches[id],
      cos: cosDegrees(turn),
      sin: sinDegrees(turn),
      shape: SOLID_SHAPES.indexOf(shapes[Math.floor(this.draw(id, 6) * shapes.length)]),
      isCut: this.draw(id, 7) < subtracted,
    };
  }

  private cellAt(axis: number, metres: number): number {
    return Math.floor((metres - this.corner[axis]) / this.cellMetres);
  }

  private forEachMembership(visit: (cell: number, id: number) => void): void {
    this.reaches.forEach((reach, id) => {
      const [x, z] = [this.xs[id], this.zs[id]];
      for (let row = this.cellAt(1, z - reach); row <= this.cellAt(1, z + reach); row++)
        for (let column = this.cellAt(0, x - reach); column <= this.cellAt(0, x + reach); column++)
          visit(row * this.cellsASide + column, id);
    });
  }
}
