// A grid of samples in the kernels' memory, to which edits are applied.
import type { Kernels } from '../field/kernels.ts';
import { gridStartMetres, voxelMetres, type GridAddress, type GridLayout } from '../lattice.ts';
import { NORMAL_STEPS, TOOLS, reachAtLevel, type Brush } from './edit.ts';

export class EditedGrid {
  /** Pointers to a float for each sample, and after those to 16 bits of paint for each. */
  readonly density: number;
  readonly paint: number;
  readonly byteCount: number;

  constructor(
    private readonly kernels: Kernels,
    private readonly layout: GridLayout,
  ) {
    this.byteCount = layout.count * 6;
    this.density = kernels.allocate(this.byteCount);
    this.paint = this.density + layout.count * 4;
  }

  /** A view of both, for saving and restoring. Never keep it. */
  get bytes(): Uint8Array {
    return this.kernels.bytes.subarray(this.density, this.density + this.byteCount);
  }

  /** Starts from the densities at a pointer, unpainted. */
  reset(untouched: number): void {
    this.kernels.bytes
      .copyWithin(this.density, untouched, untouched + this.layout.count * 4)
      .fill(0, this.paint, this.density + this.byteCount);
  }

  apply({ level, x, y, z }: GridAddress, edit: Brush): void {
    const { layout } = this;
    const { radius, normal } = edit;
    this.kernels.run.applyBrush(
      this.density,
      this.paint,
      layout.size,
      voxelMetres(level),
      gridStartMetres(layout, level, x) - edit.x,
      gridStartMetres(layout, level, y) - edit.y,
      gridStartMetres(layout, level, z) - edit.z,
      TOOLS.indexOf(edit.tool),
      radius,
      reachAtLevel(radius, level),
      edit.material,
      normal.x / NORMAL_STEPS,
      normal.y / NORMAL_STEPS,
      normal.z / NORMAL_STEPS,
      edit.offset,
    );
  }
}
