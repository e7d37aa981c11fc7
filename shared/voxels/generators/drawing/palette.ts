// An object's swatches, added singly or as ramps of a few tones from dark to light.
import { clamp, lerp } from '../../../maths/scalar.ts';
import type { Swatch } from '../../voxel-object.ts';

/** Colours that follow each other in a palette. */
export interface Ramp {
  readonly first: number;
  readonly tones: number;
}

/** The darkest tone at 0 and below, and the lightest at 1 and above. */
export function toneOf({ first, tones }: Ramp, lightness: number): number {
  return first + clamp(Math.floor(lightness * tones), 0, tones - 1);
}

function blend(fromHex: string, toHex: string, share: number): number {
  const [from, to] = [fromHex, toHex].map((hex) => Number.parseInt(hex.slice(1), 16));
  const channel = (shift: number): number =>
    Math.round(lerp((from >> shift) & 0xff, (to >> shift) & 0xff, share)) << shift;
  return channel(16) | channel(8) | channel(0);
}

export class Palette {
  readonly swatches: Swatch[] = [];

  /** Returns the colour that voxels hold for it. */
  add(hex: string, finish: Swatch['finish'] = 'matte', amount = 0): number {
    return this.addRamp([hex, hex], 1, finish, amount).first;
  }

  /** Spaces the tones evenly along a path through two or more colours. */
  addRamp(stops: string[], tones: number, finish: Swatch['finish'] = 'matte', amount = 0): Ramp {
    const first = this.swatches.length + 1;
    for (let tone = 0; tone < tones; tone++) {
      const along = (tone * (stops.length - 1)) / Math.max(1, tones - 1);
      const stop = Math.min(Math.floor(along), stops.length - 2);
      const colour = blend(stops[stop], stops[stop + 1], along - stop);
      this.swatches.push({ colour, finish, amount });
    }
    return { first, tones };
  }
}
