// A height map's colour map, as in shaders/terrain/drape.wesl, but from the nearest copy alone.
import { clamp, lerp, smoothRamp, wrap } from '../../maths/scalar.ts';
import {
  DRAPE_SIDE,
  blendTexels,
  createDrapeCopies,
  type Drape,
} from '../../terrain/sources/drape.ts';
import { coverAlong, shareAcross } from '../../terrain/sources/map-placement.ts';
import { LINEAR } from './colour.ts';

const SHADES = [0.8, 1.2];
const SKIN_METRES = [0.15, 0.4] as const;

export class LandDrape {
  private readonly copies: Uint8Array[];

  /** `shadeOffsets` say where a look's dark and light colours are. */
  constructor(
    private readonly drape: Drape,
    private readonly shadeOffsets: readonly number[],
  ) {
    this.copies = createDrapeCopies(drape);
  }

  /** Takes world coordinates. */
  layOver(look: Float64Array, x: number, z: number, depth: number, pixelMetres: number): void {
    const { drape, copies, shadeOffsets } = this;
    const cover =
      coverAlong(drape, 0, x) * coverAlong(drape, 1, z) * (1 - smoothRamp(depth, ...SKIN_METRES));
    if (cover === 0) return;
    const texelsAPixel = (pixelMetres * DRAPE_SIDE) / Math.max(...drape.sides);
    const copy = clamp(Math.round(Math.log2(texelsAPixel)), 0, copies.length - 1);
    const side = DRAPE_SIDE >> copy;
    const u = this.fold(shareAcross(drape, 0, x));
    const v = this.fold(shareAcross(drape, 1, z));
    for (let channel = 0; channel < 3; channel++) {
      const value = blendTexels(
        side,
        side,
        u,
        v,
        (texel) => LINEAR[copies[copy][texel * 4 + channel]],
      );
      for (let shade = 0; shade < SHADES.length; shade++) {
        const at = shadeOffsets[shade] + channel;
        look[at] = lerp(look[at], value * SHADES[shade], cover);
      }
    }
  }

  private fold(share: number): number {
    return this.drape.isMirrored ? 1 - Math.abs(wrap(share, 2) - 1) : wrap(share, 1);
  }
}
