// A filled shape as columns of coloured runs. It is what importers and generators make and what files
// hold. It keeps the inside, which carving exposes. The GPU gets only the surface: see shell.ts.
import { assert } from '../errors.ts';

export const MAX_SIDE_VOXELS = 2048;

/** In voxels along x, y (up) and z. */
export type Size = readonly [number, number, number];

export interface Solid {
  readonly size: Size;
  /** Where each column's runs start, with x changing fastest, and then where the last one's end. */
  readonly starts: Uint32Array;
  /** From the bottom up, never overlapping. Each is read by `bottomOf`, `topOf` and `colourOf`. */
  readonly runs: Uint32Array;
}

/** A run fills from `bottom` up to but not including `top`, with a colour from 1 to 255. */
function packRun(bottom: number, top: number, colour: number): number {
  return (bottom | (top << 12) | (colour << 24)) >>> 0;
}

export function bottomOf(run: number): number {
  return run & 0xfff;
}

export function topOf(run: number): number {
  return (run >>> 12) & 0xfff;
}

export function colourOf(run: number): number {
  return run >>> 24;
}

/** Takes every column in order, and each one's runs from the bottom up. */
export class SolidWriter {
  private readonly starts: Uint32Array;
  private runs = new Uint32Array(1024);
  private count = 0;
  private column = 0;

  constructor(private readonly size: Size) {
    this.starts = new Uint32Array(size[0] * size[2] + 1);
  }

  /** A run that carries on from the last in the same colour is joined to it. */
  add(bottom: number, top: number, colour: number): void {
    if (top <= bottom) return;
    const last = this.count > this.starts[this.column] ? this.runs[this.count - 1] : 0;
    if (topOf(last) === bottom && colourOf(last) === colour) {
      this.runs[this.count - 1] = packRun(bottomOf(last), top, colour);
      return;
    }
    if (this.count === this.runs.length) {
      const full = this.runs;
      this.runs = new Uint32Array(full.length * 2);
      this.runs.set(full);
    }
    this.runs[this.count++] = packRun(bottom, top, colour);
  }

  endColumn(): void {
    this.starts[++this.column] = this.count;
  }

  finish(): Solid {
    assert(this.column === this.starts.length - 1, 'every column has been ended');
    return { size: this.size, starts: this.starts, runs: this.runs.slice(0, this.count) };
  }
}

/** Asks for every voxel, so it suits small grids. A colour of 0 is air. */
export function createSolid(
  size: Size,
  colourAt: (x: number, y: number, z: number) => number,
): Solid {
  const writer = new SolidWriter(size);
  for (let z = 0; z < size[2]; z++) {
    for (let x = 0; x < size[0]; x++) {
      for (let y = 0; y < size[1]; y++) {
        const colour = colourAt(x, y, z);
        if (colour > 0) writer.add(y, y + 1, colour);
      }
      writer.endColumn();
    }
  }
  return writer.finish();
}

/** The index of the run that holds a voxel. It is -1 for air, and for anywhere outside the grid. */
export function runAt({ size, starts, runs }: Solid, x: number, y: number, z: number): number {
  if (x < 0 || z < 0 || x >= size[0] || z >= size[2]) return -1;
  const column = z * size[0] + x;
  for (let at = starts[column]; at < starts[column + 1] && bottomOf(runs[at]) <= y; at++)
    if (y < topOf(runs[at])) return at;
  return -1;
}

/** 0 for air. */
export function voxelAt(solid: Solid, x: number, y: number, z: number): number {
  const at = runAt(solid, x, y, z);
  return at < 0 ? 0 : colourOf(solid.runs[at]);
}

export function countVoxels({ runs }: Solid): number {
  return runs.reduce((sum, run) => sum + topOf(run) - bottomOf(run), 0);
}

/** The same solid, with air in place of the colours that fail a test. */
export function keepColours(
  { size, starts, runs }: Solid,
  isKept: (colour: number) => boolean,
): Solid {
  const writer = new SolidWriter(size);
  for (let column = 0; column < starts.length - 1; column++) {
    for (let at = starts[column]; at < starts[column + 1]; at++)
      if (isKept(colourOf(runs[at])))
        writer.add(bottomOf(runs[at]), topOf(runs[at]), colourOf(runs[at]));
    writer.endColumn();
  }
  return writer.finish();
}
