// The lattices on which the terrain is sampled. Level 0 has a sample every half metre, and each
// level up keeps every second one. Density is negative in rock and positive in air.
import type { Vector } from '../maths/vector.ts';

export const VOXEL_METRES = 0.5;
/** The level below 0, which is subdivided from it and not sampled. */
export const DETAIL_LEVEL = -1;
export const COARSEST_LEVEL = 9;

/** Lattice coordinates must fit 32 bits at the detail level, with room for the view. */
export const WORLD_LIMIT_METRES = 250_000_000;
export const HEIGHT_LIMIT_METRES = 8_000;

export const BLOCK_CELLS = 16;
/** A block's quads use the cells just before it, and those cells' parents. */
export const BLOCK_APRON = 2;

export function voxelMetres(level: number): number {
  return (VOXEL_METRES / 2) * (1 << (level + 1));
}

export function blockMetres(level: number): number {
  return BLOCK_CELLS * voxelMetres(level);
}

/** A tiling of space by cubes of samples: cube n starts at sample n × pitch - apron. */
export interface GridLayout {
  readonly pitch: number;
  readonly apron: number;
  readonly size: number;
  /** Samples in a row along x, padded for SIMD. Rows run along z, and layers along y. */
  readonly row: number;
  readonly layer: number;
  readonly count: number;
}

export function createGridLayout(pitch: number, apron: number, size: number): GridLayout {
  const row = Math.ceil(size / 4) * 4;
  return { pitch, apron, size, row, layer: row * size, count: row * size * size };
}

/** A single sample. */
export const POINT_GRID = createGridLayout(1, 0, 1);
/** The samples from which a block is meshed. */
export const BLOCK_GRID = createGridLayout(BLOCK_CELLS, BLOCK_APRON, BLOCK_CELLS + 3);
/** The same block one level coarser, with one more sample all round for subdividing. */
export const PARENT_GRID = createGridLayout(BLOCK_CELLS / 2, 2, 12);

/** Where one cube of a layout lies: its number on each axis, at a level. */
export interface GridAddress extends Vector {
  level: number;
}

/** The world coordinate of a cube's first sample on one axis. */
export function gridStartMetres(layout: GridLayout, level: number, index: number): number {
  return (index * layout.pitch - layout.apron) * voxelMetres(level);
}

export function gridSpanMetres(layout: GridLayout, level: number): number {
  return (layout.size - 1) * voxelMetres(level);
}

export function blockKey({ level, x, y, z }: GridAddress): string {
  return `${level}:${x},${y},${z}`;
}
