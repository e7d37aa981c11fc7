// The colours of maps and of the journal's pictures: the recipe's own materials, in warm light and cool shade.
import { LIGHT, LOOK_FLOATS, LandMaterials, Site } from '../../film/scanline/land-materials.ts';
import { clamp, lerp, ramp, smoothRamp } from '../../maths/scalar.ts';
import type { Recipe } from '../../terrain/recipe/recipe.ts';

/** Red, green and blue, as sRGB bytes. */
export type Ink = [number, number, number];

const SHADE = [0.5, 0.54, 0.72];
const SUNLIGHT = [1.16, 1.12, 1];
/** The sea is printed in flat bands, each from this depth in metres. */
const SEA_BANDS: readonly [number, Ink][] = [
  [0, [150, 220, 212]],
  [2.5, [110, 199, 204]],
  [8, [78, 174, 196]],
  [20, [60, 150, 186]],
  [45, [50, 129, 173]],
  [100, [45, 113, 162]],
];

export function mixInk(ink: Ink, toward: Readonly<Ink>, amount: number): void {
  for (let channel = 0; channel < 3; channel++)
    ink[channel] = lerp(ink[channel], toward[channel], amount);
}

/** `edgeMetres` is how much depth the border between two bands is blurred over. */
export function setSeaInk(ink: Ink, depth: number, edgeMetres: number): void {
  for (const [from, colour] of SEA_BANDS)
    mixInk(ink, colour, from === 0 ? 1 : smoothRamp(depth - from, -edgeMetres, edgeMetres));
}

/** `light` is 0 in full shade and 1 facing the sun. */
export function lightInk(ink: Ink, light: number): void {
  for (let channel = 0; channel < 3; channel++)
    ink[channel] *= lerp(SHADE[channel], SUNLIGHT[channel], clamp(light, 0, 1));
}

export class LandInks {
  private readonly materials: LandMaterials;
  private readonly site = Object.assign(new Site(), {
    slopeSharpness: 8,
    heightSharpness: 0.5,
    depth: 0.01,
    depthSharpness: 1000,
  });
  private readonly look = new Float64Array(LOOK_FLOATS);

  constructor(recipe: Recipe) {
    this.materials = new LandMaterials(recipe);
  }

  /** `upness` is the y of the surface's normal. */
  set(ink: Ink, height: number, upness: number, warmth: number, wetness: number): void {
    const { site, look } = this;
    site.height = height;
    site.slope = upness;
    site.warmth = ramp(warmth, -1, 1);
    site.wetness = ramp(wetness, -1, 1);
    this.materials.setNaturalLook(look, site);
    for (let channel = 0; channel < 3; channel++)
      ink[channel] = 255 * lerp(look[channel], look[LIGHT + channel], 0.7) ** (1 / 2.2);
  }
}
