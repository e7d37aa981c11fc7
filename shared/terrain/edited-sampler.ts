// Samples the land with its edits, one grid at a time, into the kernels' memory.
import { BakedGrids } from './edits/baked-grids.ts';
import type { EditIndex } from './edits/edit-index.ts';
import type { Edit } from './edits/edit.ts';
import { EditedGrid } from './edits/edited-grid.ts';
import type { Field } from './field/field.ts';
import type { Sampler } from './field/sampler.ts';
import type { GridAddress, GridLayout } from './lattice.ts';

/** What the edits are applied to: the land, or nothing, which leaves only what they add. */
export type Base = 'land' | 'air';

/** Farther than any edit reaches at any level. */
const AIR_DENSITY = 1000;

export class EditedSampler {
  readonly untouched: Sampler;
  readonly baked: BakedGrids;
  /** Pointers to the grid last sampled. `paint` is 0 if it has no edits. */
  density = 0;
  paint = 0;
  private readonly edited: EditedGrid;

  constructor(
    private readonly field: Field,
    edits: EditIndex,
    readonly layout: GridLayout,
    private readonly base: Base,
  ) {
    this.untouched = field.createSampler(layout);
    this.edited = new EditedGrid(field.kernels, layout);
    this.baked = new BakedGrids(layout, edits, this.edited);
  }

  /** A pointer to what the grid last sampled was before caves and edits were cut into it. */
  get uncut(): number {
    return this.base === 'land' ? this.untouched.sample(this.field.program.uncut) : this.density;
  }

  /** Samples a grid, unless it is proved to hold no surface, and says whether it did. */
  sampleIfSurface(address: GridAddress): boolean {
    const edits = this.baked.editsIn(address);
    this.untouched.moveTo(address);
    if (edits.length === 0 && !this.untouched.mayHoldSurface()) return false;
    this.sampleHere(address, edits);
    return true;
  }

  sample(address: GridAddress, edits: readonly Edit[] = this.baked.editsIn(address)): void {
    this.untouched.moveTo(address);
    this.sampleHere(address, edits);
  }

  private sampleHere(address: GridAddress, edits: readonly Edit[]): void {
    this.density = edits.length > 0 ? this.edited.density : this.sampleBase();
    this.paint = edits.length > 0 ? this.edited.paint : 0;
    if (edits.length > 0) this.baked.apply(address, edits, () => this.sampleBase());
  }

  private sampleBase(): number {
    const { kernels, program } = this.field;
    if (this.base === 'land') return this.untouched.sample(program.density);
    kernels.run.fill(this.edited.density, this.layout.count * 4, AIR_DENSITY);
    return this.edited.density;
  }
}
