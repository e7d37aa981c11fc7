// Samples the land with its edits, one grid at a time, into the kernels' memory.
import { BakedGrids } from './edits/baked-grids.ts';
import type { EditIndex } from './edits/edit-index.ts';
import type { Edit } from './edits/edit.ts';
import type { Field } from './field/field.ts';
import type { Sampler } from './field/sampler.ts';
import type { GridAddress, GridLayout } from './lattice.ts';

export class EditedSampler {
  readonly untouched: Sampler;
  readonly baked: BakedGrids;
  /** Pointers to the grid last sampled. `paint` is 0 if it has no edits. */
  density = 0;
  paint = 0;
  private readonly editedDensity: number;
  private readonly editedPaint: number;

  constructor(
    private readonly field: Field,
    edits: EditIndex,
    readonly layout: GridLayout,
  ) {
    this.untouched = field.createSampler(layout);
    this.baked = new BakedGrids(layout, edits);
    this.editedDensity = field.kernels.allocate(layout.count * 4);
    this.editedPaint = field.kernels.allocate(layout.count * 2);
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
    const { kernels, program } = this.field;
    const { count } = this.layout;
    this.density = this.untouched.sample(program.density);
    this.paint = 0;
    if (edits.length === 0) return;

    kernels.bytes.copyWithin(this.editedDensity, this.density, this.density + count * 4);
    this.density = this.editedDensity;
    this.paint = this.editedPaint;
    const samples = {
      density: kernels.floatsAt(this.density, count),
      paint: kernels.shortsAt(this.paint, count).fill(0),
    };
    this.baked.apply(samples, address, edits);
  }
}
