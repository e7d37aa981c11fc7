// Painting a style's textures.
import { clamp, lerp, smoothRamp, wrap } from '../../maths/scalar.ts';
import { NEUTRAL_TEXEL, TEXTURE_COLUMNS, TEXTURE_ROWS, type Channel, type Style } from './style.ts';

export type BrushMode = 'raise' | 'lower' | 'smooth' | 'erase';

/** The most that one dab raises or lowers a texel. */
const FULL_DAB = 30;

export interface TextureDab {
  mode: BrushMode;
  /** From 0 to 1. */
  strength: number;
  /** The centre along the columns and down the rows, and the radii, all as shares of the texture. */
  centre: readonly [number, number];
  radii: readonly [number, number];
}

/** Returns the texels that change, by index. */
export function dabTexture(
  { textures }: Style,
  channel: Channel,
  { mode, strength, centre, radii }: TextureDab,
): Record<number, number> {
  const texels = textures[channel];
  const wraps = channel === 'radial';
  const read = (column: number, row: number): number =>
    texels[
      (wraps ? wrap(row, TEXTURE_ROWS) : clamp(row, 0, TEXTURE_ROWS - 1)) * TEXTURE_COLUMNS +
        clamp(column, 0, TEXTURE_COLUMNS - 1)
    ];
  const changed: Record<number, number> = {};
  texels.forEach((value, index) => {
    const [column, row] = [index % TEXTURE_COLUMNS, Math.floor(index / TEXTURE_COLUMNS)];
    const down = wraps
      ? wrap(row / TEXTURE_ROWS - centre[1] + 0.5, 1) - 0.5
      : row / (TEXTURE_ROWS - 1) - centre[1];
    const amount =
      strength *
      smoothRamp(
        Math.hypot((column / (TEXTURE_COLUMNS - 1) - centre[0]) / radii[0], down / radii[1]),
        1,
        0,
      );
    if (!(amount > 0)) return;
    const goals = {
      raise: value + FULL_DAB,
      lower: value - FULL_DAB,
      smooth:
        (read(column - 1, row) +
          read(column + 1, row) +
          read(column, row - 1) +
          read(column, row + 1)) /
        4,
      erase: NEUTRAL_TEXEL,
    };
    // Erasing rounds toward its goal, which it would otherwise never quite reach.
    const round = mode !== 'erase' ? Math.round : value > NEUTRAL_TEXEL ? Math.floor : Math.ceil;
    const painted = clamp(round(lerp(value, goals[mode], amount)), 0, 255);
    if (painted !== value) changed[index] = painted;
  });
  return changed;
}
