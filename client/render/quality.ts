// What each quality level asks of the renderer. The terrain's side of it is BOX_SETTINGS.
import type { Quality } from '../../shared/terrain/streaming/clip-boxes.ts';

export interface RenderSettings {
  /** The most pixels that the scene is drawn at, before it is scaled to the output. */
  readonly maxPixels: number;
  readonly shadowMapSize: number;
  /** Half the width of each shadow cascade, in metres. At most four. */
  readonly cascadeRadii: readonly number[];
  /** Blocks along a side of the groups that are culled together. A software GPU needs the tightest. */
  readonly sectorBlocks: number;
  /** Soft shadows, cloud shadows, the finest grain and smoothed edges. */
  readonly lavish: boolean;
}

export const RENDER_SETTINGS: Record<Quality, RenderSettings> = {
  low: {
    maxPixels: 1280 * 720,
    shadowMapSize: 768,
    cascadeRadii: [24, 190, 1600],
    sectorBlocks: 1,
    lavish: false,
  },
  medium: {
    maxPixels: 1920 * 1080,
    shadowMapSize: 1536,
    cascadeRadii: [24, 120, 640, 3600],
    sectorBlocks: 2,
    lavish: true,
  },
  high: {
    maxPixels: 3840 * 2160,
    shadowMapSize: 2048,
    cascadeRadii: [28, 150, 900, 6000],
    sectorBlocks: 3,
    lavish: true,
  },
};
