// How the map is divided. Each level's tiles are twice as wide as those of the level below.
import { voxelMetres } from '../../terrain/lattice.ts';

export const TILE_CELLS = 60;
export const PIXELS_PER_CELL = 2;
export const TILE_PIXELS = TILE_CELLS * PIXELS_PER_CELL;
export const FINEST_MAP_LEVEL = 1;
export const COARSEST_MAP_LEVEL = 9;

export interface MapTile {
  level: number;
  x: number;
  z: number;
}

export function tileMetres(level: number): number {
  return TILE_CELLS * voxelMetres(level);
}
