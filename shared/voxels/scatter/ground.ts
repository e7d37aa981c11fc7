// Finds the true surface of the untouched land under single places, for a few samples each.
import { clamp } from '../../maths/scalar.ts';
import type { Field } from '../../terrain/field/field.ts';
import type { Sampler } from '../../terrain/field/sampler.ts';
import { POINT_GRID, createGridLayout } from '../../terrain/lattice.ts';

/** Three samples a side, a metre apart, around the point that is asked about. */
const PATCH = createGridLayout(1, 1, 3);
const METRE_LEVEL = 1;
const MIDDLE = PATCH.layer + PATCH.row + 1;
const NEIGHBOURS = [-1, 1, -PATCH.row, PATCH.row];

/** How far crags may move the surface from the flat `ground`. What is higher is the top of a solid. */
const CRAG_METRES = 24;
/** How far a cave's floor may be from where its rule says. */
const CAVE_FLOOR_METRES = 3;
const MAX_STEPS = 24;
const MAX_STEP_METRES = 48;
/** Smaller solids are near enough to the ground to be found from it. */
const LARGE_SOLID_METRES = 12;
const HEADROOM_METRES = [3, 7];
const CAVE_HEADROOM_METRES = [2.5];

export interface Surface {
  readonly y: number;
  /** The greatest rise or fall in a metre. */
  readonly steepness: number;
  /** The radius of the solid whose top it is. */
  readonly solidMetres?: number;
}

/** Places are in whole metres. */
export class Ground {
  private readonly sampler: Sampler;
  /** Most spots are turned down by flat values alone, which are cheaper at one point. */
  private readonly pointSampler: Sampler;
  private x = 0;
  private z = 0;

  constructor(readonly field: Field) {
    this.sampler = field.createScatterSampler(PATCH);
    this.pointSampler = field.createScatterSampler(POINT_GRID);
  }

  moveTo(x: number, z: number): void {
    this.x = x;
    this.z = z;
    this.pointSampler.moveToColumn(METRE_LEVEL, x, z);
  }

  flatValue(step: number): number {
    return this.field.kernels.floats[this.pointSampler.sample(step) / 4];
  }

  /** The land's own surface, if it is open to the air. */
  floor(): Surface | undefined {
    const rough = this.flatValue(this.field.program.ground);
    // Without a `ground` the rough height is 0, and the surface may be anywhere.
    const range = this.field.hasGround ? CRAG_METRES : Infinity;
    return this.search(rough, rough - range, rough + range);
  }

  /** The floor of the cave that is at about the height of a flat step, if there is one. */
  caveFloor(step: number): Surface | undefined {
    const rough = this.flatValue(step);
    return this.search(rough, rough - CAVE_FLOOR_METRES, rough + CAVE_FLOOR_METRES, true);
  }

  /** The top of the highest island, arch or stack over the place. */
  roof(): Surface | undefined {
    const { field, x, z } = this;
    if (!field.hasGround) return undefined;
    const lowest = this.flatValue(field.program.ground) + CRAG_METRES + 2;
    const solids = field
      .solidsOver(x, z, 0, LARGE_SOLID_METRES)
      .filter((solid) => Math.max(Math.abs(solid.x - x), Math.abs(solid.z - z)) < solid.radius)
      .sort((a, b) => b.y + b.radius - (a.y + a.radius));
    for (const { y, radius } of solids) {
      const top = y + radius + 2;
      const surface = this.search(top, Math.max(lowest, y - radius), top + radius);
      if (surface) return { ...surface, solidMetres: radius };
    }
    return undefined;
  }

  /** Newton's method on the density, which is nearly a distance. In the open it is taken before caves are cut. */
  search(from: number, lowest: number, highest: number, isInCave = false): Surface | undefined {
    const { uncut, density } = this.field.program;
    // Once both are known, the surface is between them.
    let rock = -Infinity;
    let air = Infinity;
    let y = Math.round(from);
    for (let step = 0; step < MAX_STEPS && y >= lowest && y <= highest; step++) {
      const at = this.samplesAt(y, isInCave ? density : uncut);
      const { floats } = this.field.kernels;
      const below = floats[at - PATCH.layer];
      const above = floats[at + PATCH.layer];
      if (below < 0 && above >= 0) return this.measure(y);
      if (floats[at] < 0) rock = y;
      else air = y;
      const rise = Math.max((above - below) / 2, 1);
      const metres = clamp(
        Math.round(Math.abs(floats[at]) / rise),
        1,
        MAX_STEP_METRES * (step + 1),
      );
      y += floats[at] < 0 ? metres : -metres;
      if (y <= rock || y >= air) y = Math.round((rock + air) / 2);
    }
    return undefined;
  }

  hasHeadroom({ y }: Surface, isInCave: boolean): boolean {
    const { density } = this.field.program;
    return (isInCave ? CAVE_HEADROOM_METRES : HEADROOM_METRES).every((metres) => {
      const at = this.samplesAt(Math.round(y + metres), density);
      return this.field.kernels.floats[at] >= 0;
    });
  }

  /** The index in the kernels' floats of the patch's middle sample. */
  private samplesAt(y: number, step: number): number {
    this.sampler.moveTo({ level: METRE_LEVEL, x: this.x, y, z: this.z });
    return this.sampler.sample(step) / 4 + MIDDLE;
  }

  /** Reads the surface that crosses the present patch, unless a cave has taken it away. */
  private measure(y: number): Surface | undefined {
    const at = this.sampler.sample(this.field.program.density) / 4 + MIDDLE;
    const { floats } = this.field.kernels;
    if (floats[at - PATCH.layer] >= 0) return undefined;
    const crossing = (column: number): number => {
      const middle = floats[column];
      const rise =
        middle < 0 ? floats[column + PATCH.layer] - middle : middle - floats[column - PATCH.layer];
      return rise > 0 ? -middle / rise : Infinity;
    };
    const own = crossing(at);
    if (!(Math.abs(own) <= 1)) return undefined;
    let steepness = 0;
    const [west, east, north, south] = NEIGHBOURS.map((offset) => crossing(at + offset) - own);
    for (const alongX of [west, east])
      for (const alongZ of [north, south])
        steepness = Math.max(steepness, Math.sqrt(alongX * alongX + alongZ * alongZ));
    return { y: y + own, steepness };
  }
}
