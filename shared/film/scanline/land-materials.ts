// The recipe's materials and the rules that place them, as in shaders/terrain/materials.wesl.
import { clamp } from '../../maths/scalar.ts';
import { packRule } from '../../terrain/recipe/pack-rule.ts';
import { PALETTE_SIZE, createPalette } from '../../terrain/recipe/palette.ts';
import type { Recipe } from '../../terrain/recipe/recipe.ts';
import { findDrape } from '../../terrain/sources/drape.ts';
import { LINEAR } from './colour.ts';
import { LandDrape } from './land-drape.ts';

/** A look is a material's dark shade, its strata, its light shade and its roughness. */
export const [DARK, STRATA, LIGHT, ROUGHNESS, LOOK_FLOATS] = [0, 3, 4, 7, 8];
const RULE_FLOATS = 8;
const LAYER_TEXELS = PALETTE_SIZE * PALETTE_SIZE;

/** What the rules ask about a point, each with the sharpness of a border in it. */
export class Site {
  slope = 0;
  slopeSharpness = 0;
  height = 0;
  heightSharpness = 0;
  depth = 0;
  depthSharpness = 0;
  /** From -1 to 1: how far this point's ragged height limits have wandered. */
  wander = 0;
  /** From 0 to 1. */
  warmth = 0;
  wetness = 0;
}

export class LandMaterials {
  readonly drape: LandDrape | undefined;
  private readonly rules: Float64Array;
  /** By material, wetness and warmth. */
  private readonly looks: Float32Array;

  constructor(recipe: Recipe) {
    const drape = findDrape(recipe);
    this.drape = drape && new LandDrape(drape, [DARK, LIGHT]);
    this.rules = Float64Array.from(recipe.rules.flatMap((rule) => packRule(rule, recipe)));
    const texels = createPalette(recipe);
    this.looks = new Float32Array(texels.length);
    texels.forEach((byte, at) => {
      const layer = Math.floor(at / 4 / LAYER_TEXELS);
      const look = (layer >> 1) * LAYER_TEXELS + ((at >> 2) % LAYER_TEXELS);
      this.looks[look * LOOK_FLOATS + (layer & 1) * LIGHT + (at & 3)] =
        (at & 3) < 3 ? LINEAR[byte] : byte / 255;
    });
  }

  /** Moves `out` toward a material's look in the site's climate. */
  blend(out: Float64Array, material: number, { warmth, wetness }: Site, amount: number): void {
    const { looks } = this;
    const x = clamp(warmth * PALETTE_SIZE - 0.5, 0, PALETTE_SIZE - 1.001);
    const y = clamp(wetness * PALETTE_SIZE - 0.5, 0, PALETTE_SIZE - 1.001);
    const u = x - (x | 0);
    const v = y - (y | 0);
    let dry = (material * LAYER_TEXELS + (y | 0) * PALETTE_SIZE + (x | 0)) * LOOK_FLOATS;
    for (let i = 0, wet = dry + PALETTE_SIZE * LOOK_FLOATS; i < LOOK_FLOATS; i++, dry++, wet++) {
      const drier = looks[dry] + (looks[dry + LOOK_FLOATS] - looks[dry]) * u;
      const wetter = looks[wet] + (looks[wet + LOOK_FLOATS] - looks[wet]) * u;
      out[i] = out[i] * (1 - amount) + (drier + (wetter - drier) * v) * amount;
    }
  }

  /** Borders are thin, so the last two materials to apply are enough to blend. */
  setNaturalLook(out: Float64Array, site: Site): void {
    const { rules } = this;
    let under = 0;
    let over = 0;
    let cover = 0;
    for (let at = 0; at < rules.length; at += RULE_FLOATS) {
      const height = site.height + site.wander * rules[at + 6];
      const inside = Math.min(
        Math.min(site.slope - rules[at], rules[at + 1] - site.slope) * site.slopeSharpness,
        Math.min(height - rules[at + 2], rules[at + 3] - height) * site.heightSharpness,
        Math.min(site.depth - rules[at + 4], rules[at + 5] - site.depth) * site.depthSharpness,
      );
      if (inside <= -0.5) continue;
      if (cover > 0.5) under = over;
      over = rules[at + 7] | 0;
      cover = inside + 0.5;
    }
    this.blend(out, over, site, 1);
    if (cover < 1 && under !== over) this.blend(out, under, site, 1 - cover);
  }
}
