// The top of a land as seen from straight above, overhangs and floating islands included. It reads only the
// density, so it suits any recipe. Each level's search is bounded by what the next coarser one found.
import type { Field } from '../../terrain/field/field.ts';
import type { Sampler } from '../../terrain/field/sampler.ts';
import { GridCache } from '../../terrain/grid-cache.ts';
import {
  HEIGHT_LIMIT_METRES,
  createGridLayout,
  voxelMetres,
  type GridAddress,
} from '../../terrain/lattice.ts';

export const PATCH_CELLS = 15;
/** Neighbours share a face, so no surface falls between two cubes. */
export const MAP_CUBE = createGridLayout(PATCH_CELLS, 0, PATCH_CELLS + 1);
/** At this level and above, the whole height of the world is searched. */
const SURVEY_LEVEL = 5;
/** A surface is looked for this many cells above and below those of the coarser level. */
const SLACK_CELLS = 8;
/** Anything deeper is just open sea. */
export const DEEPEST_METRES = 160;
const REMEMBERED_PATCHES = 2048;

/** Its tables are laid out as one layer of `MAP_CUBE`. */
interface Patch extends GridAddress {
  heights: Float32Array;
  warmth: Float32Array;
  wetness: Float32Array;
  /** Of the surfaces that were found. */
  lowest: number;
  highest: number;
}

export interface ReliefSample {
  height: number;
  warmth: number;
  wetness: number;
}

export class Relief {
  private readonly sampler: Sampler;
  private readonly patches = new GridCache<Patch>(REMEMBERED_PATCHES);

  constructor(
    private readonly field: Field,
    private readonly seaLevel: number,
  ) {
    this.sampler = field.createSampler(MAP_CUBE);
  }

  /** The column and the row count cells of the level. */
  read(level: number, column: number, row: number): ReliefSample {
    const [x, z] = [Math.floor(column / PATCH_CELLS), Math.floor(row / PATCH_CELLS)];
    const { heights, warmth, wetness } = this.patchAt(level, x, z);
    const at = (row - z * PATCH_CELLS) * MAP_CUBE.row + column - x * PATCH_CELLS;
    return { height: heights[at], warmth: warmth[at], wetness: wetness[at] };
  }

  heightAt(x: number, z: number): number {
    return this.read(1, Math.round(x / voxelMetres(1)), Math.round(z / voxelMetres(1))).height;
  }

  private patchAt(level: number, x: number, z: number): Patch {
    let patch = this.patches.get(level, x, 0, z);
    if (!patch) this.patches.add((patch = this.survey(level, x, z)));
    return patch;
  }

  private survey(level: number, x: number, z: number): Patch {
    const { sampler, field } = this;
    const cubeAt = (metres: number): number =>
      Math.floor(metres / voxelMetres(level) / PATCH_CELLS);
    const slack = SLACK_CELLS * voxelMetres(level);
    const floor = this.seaLevel - DEEPEST_METRES;
    const parent = level < SURVEY_LEVEL ? this.patchAt(level + 1, x >> 1, z >> 1) : undefined;
    const skyCube = cubeAt(HEIGHT_LIMIT_METRES / 2);
    let top = parent ? cubeAt(Math.max(floor, parent.highest + slack)) : skyCube;
    // A cliff that the coarser level stepped over may have its foot anywhere.
    const bottom = cubeAt(parent ? Math.max(floor, parent.lowest - 16 * slack) : floor);

    const heights = new Float32Array(MAP_CUBE.layer);
    const mustClimb = (): boolean => top < skyCube && this.isRockOnTop({ level, x, y: top, z });
    while (parent && mustClimb()) top++;
    heights.fill(NaN);
    for (let y = top; y >= bottom && heights.some(Number.isNaN); y--)
      this.findSurfaces(heights, { level, x, y, z });

    const found = heights.filter((height) => !Number.isNaN(height));
    sampler.moveToColumn(level, x, z);
    const [warmth, wetness] = [field.program.warmth, field.program.wetness].map((step) =>
      field.kernels.floatsAt(sampler.sample(step), MAP_CUBE.layer).slice(),
    );
    return {
      level,
      x,
      y: 0,
      z,
      warmth,
      wetness,
      heights: heights.map((height) => (height > floor ? height : floor)),
      lowest: Math.min(...found),
      highest: Math.max(...found),
    };
  }

  /** Nothing for a cube that is proved to be all air. */
  private densityOf(cube: GridAddress): Float32Array | undefined {
    const { sampler, field } = this;
    const { uncut } = field.program;
    sampler.moveTo(cube);
    if (!field.program.steps[uncut].flat && sampler.intervals.low[uncut] >= 0) return undefined;
    return field.kernels.floatsAt(sampler.sample(uncut), MAP_CUBE.count);
  }

  private isRockOnTop(cube: GridAddress): boolean {
    const lid = this.densityOf(cube)?.subarray(PATCH_CELLS * MAP_CUBE.layer);
    return lid?.some((density) => density < 0) ?? false;
  }

  /** Fills in the columns that have no height yet, and have rock in this cube. */
  private findSurfaces(heights: Float32Array, cube: GridAddress): void {
    const density = this.densityOf(cube);
    if (!density) return;
    const { layer } = MAP_CUBE;
    for (let column = 0; column < layer; column++) {
      if (!Number.isNaN(heights[column])) continue;
      let y = PATCH_CELLS;
      while (y >= 0 && !(density[y * layer + column] < 0)) y--;
      if (y < 0) continue;
      const rock = density[y * layer + column];
      const share = y < PATCH_CELLS ? rock / (rock - density[(y + 1) * layer + column]) : 0;
      heights[column] = (cube.y * PATCH_CELLS + y + (share || 0)) * voxelMetres(cube.level);
    }
  }
}
