// What the ground sounds like, which follows from the name and the look of its material.
import type { Recipe } from '../../terrain/recipe/recipe.ts';

export type Texture = 'grass' | 'soil' | 'sand' | 'snow' | 'stone' | 'metal' | 'wood' | 'water';

/** The first that matches counts, so that sandstone is stone. */
const BY_NAME: readonly (readonly [RegExp, Texture])[] = [
  [/stone|rock|brick|slate|basalt/i, 'stone'],
  [/grass|moss|turf|lea(f|ves)|heath|fern/i, 'grass'],
  [/soil|earth|dirt|mud|clay|peat/i, 'soil'],
  [/sand|ash|gravel|dust|salt|cinder/i, 'sand'],
  [/snow|frost/i, 'snow'],
  [/gold|metal|iron|steel|copper|crystal|glass|\bice\b/i, 'metal'],
  [/wood|plank|timber|bark/i, 'wood'],
];
/** With a name that says nothing, a material this rough is stone, and a smoother one is like a painted board. */
const STONY_ROUGHNESS = 0.4;

export function textureOf({ name, roughness }: Recipe['materials'][number]): Texture {
  const named = BY_NAME.find(([words]) => words.test(name));
  return named?.[1] ?? (roughness >= STONY_ROUGHNESS ? 'stone' : 'wood');
}
