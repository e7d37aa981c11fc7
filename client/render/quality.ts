// What each quality level asks of the renderer. The terrain's side of it is BOX_SETTINGS.
import type { Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import type { Budget } from './voxels/shell-pool.ts';

/** Grass grows in rings about the eye. Each reaches twice as far as the last, with tufts twice as far apart. */
export interface GrassSettings {
  /** These three are those of the first ring. */
  readonly tuftMetres: number;
  readonly reachMetres: number;
  readonly bladeWidthMetres: number;
  readonly rings: number;
  /** Texels along a side of the map of the ground. */
  readonly mapSize: number;
}

export interface RenderSettings {
  /** The most pixels that the scene is drawn at, before it is scaled to the output. */
  readonly maxPixels: number;
  readonly shadowMapSize: number;
  /** Half the width of each shadow cascade, in metres. At most four. */
  readonly cascadeRadii: readonly number[];
  /** Standing voxel objects are cast with one ray for this many texels along a side. */
  readonly objectShadowCoarseness: number;
  /** Blocks along a side of the groups that are culled together. A software GPU needs the tightest. */
  readonly sectorBlocks: number;
  /** Decides how soon characters get coarser meshes. See characters/batches.ts. */
  readonly pixelsPerTriangle: number;
  /** Soft shadows, cloud shadows, the finest grain and smoothed edges. */
  readonly lavish: boolean;
  /** For the records of each use of captured fragments. */
  readonly fragmentBytes: number;
  readonly grass: GrassSettings;
}

export const RENDER_SETTINGS: Record<Quality, RenderSettings> = {
  low: {
    maxPixels: 1280 * 720,
    shadowMapSize: 768,
    cascadeRadii: [24, 190, 1600],
    objectShadowCoarseness: 3,
    sectorBlocks: 1,
    pixelsPerTriangle: 7,
    lavish: false,
    fragmentBytes: 32 << 20,
    grass: { tuftMetres: 0.5, reachMetres: 12, bladeWidthMetres: 0.07, rings: 1, mapSize: 96 },
  },
  medium: {
    maxPixels: 1920 * 1080,
    shadowMapSize: 1536,
    cascadeRadii: [24, 120, 640, 3600],
    objectShadowCoarseness: 2,
    sectorBlocks: 2,
    pixelsPerTriangle: 6,
    lavish: true,
    fragmentBytes: 64 << 20,
    grass: { tuftMetres: 0.25, reachMetres: 14, bladeWidthMetres: 0.05, rings: 2, mapSize: 320 },
  },
  high: {
    maxPixels: 3840 * 2160,
    shadowMapSize: 2048,
    cascadeRadii: [28, 150, 900, 6000],
    objectShadowCoarseness: 2,
    sectorBlocks: 3,
    pixelsPerTriangle: 3,
    lavish: true,
    fragmentBytes: 128 << 20,
    grass: { tuftMetres: 0.2, reachMetres: 12, bladeWidthMetres: 0.04, rings: 3, mapSize: 640 },
  },
};

export interface VoxelSettings extends Budget {
  /** Levels are chosen so that a voxel is from half of this many pixels wide to all of it. 0 is always the finest. */
  pixelsPerVoxel: number;
  /** Whether upright instances are swept. Tilted ones always get a ray for each pixel. */
  sweeps: boolean;
  /** Sends every level of each shell, and not only those that its distance asks for. */
  keepsWholeShells: boolean;
}

export const VOXEL_SETTINGS: VoxelSettings = {
  bytes: 96 << 20,
  bytesPerFrame: 2 << 20,
  pixelsPerVoxel: 2,
  sweeps: true,
  keepsWholeShells: false,
};

/** With no land to draw, even a software GPU can afford the finest mesh and one close shadow map. */
export function studioSettings(settings: RenderSettings): RenderSettings {
  return {
    ...settings,
    cascadeRadii: [7],
    shadowMapSize: settings.shadowMapSize * 2,
    pixelsPerTriangle: 0.01,
  };
}
