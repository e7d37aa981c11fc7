// The light that an object sheds on its surroundings: what its document says, and where in it the light is.
// See docs/light.md.
import { between, colourSchema } from '../library/document-parts.ts';
import { createVector, scale, type Vector } from '../maths/vector.ts';
import { bottomOf, colourOf, topOf, type Solid } from '../voxels/solid.ts';
import type { Swatch, VoxelObject } from '../voxels/voxel-object.ts';

export const glowFields = {
  /** How strong the light is. It also reaches farther from a larger object. Without it there is none. */
  glow: between(0, 1).optional(),
  /** Without it the light is a warm white. */
  glowColour: colourSchema.optional(),
};

export const WARM_WHITE = '#ffd49c';
/** How brightly a whole object shines, as a share of its light's strength. */
const SHEEN = 0.4;

/** Plain data, as a shell is. */
export interface Glow {
  readonly strength: number;
  readonly colour: string;
  /** In voxels, from the middle of the grid's floor. */
  readonly centre: Vector;
}

/**
 * The light is amid the voxels that glow, and goes out if they are all cut away. In an object that
 * has no glowing colour, it is amid all of them.
 */
export function findGlow(object: VoxelObject, { size, starts, runs }: Solid): Glow | undefined {
  const { glow: strength = 0, glowColour: colour = WARM_WHITE, palette } = object;
  if (strength === 0) return undefined;
  const glows = palette.map(({ finish }) => finish === 'glow');
  const isAllOfIt = !glows.includes(true);
  const sum = createVector();
  let voxels = 0;
  for (let column = 0; column < starts.length - 1; column++) {
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      if (!isAllOfIt && !glows[colourOf(runs[at]) - 1]) continue;
      const count = topOf(runs[at]) - bottomOf(runs[at]);
      sum.x += count * ((column % size[0]) + (1 - size[0]) / 2);
      sum.y += count * (bottomOf(runs[at]) + count / 2);
      sum.z += count * (Math.floor(column / size[0]) + (1 - size[2]) / 2);
      voxels += count;
    }
  }
  return voxels > 0 ? { strength, colour, centre: scale(sum, 1 / voxels) } : undefined;
}

/** One that sheds light and has no glowing colour shines faintly all over. */
export function paletteShown({ palette, glow = 0 }: VoxelObject): Swatch[] {
  if (glow === 0 || palette.some(({ finish }) => finish === 'glow')) return palette;
  return palette.map((swatch) =>
    swatch.finish === 'matte' ? { ...swatch, finish: 'glow', amount: glow * SHEEN } : swatch,
  );
}
