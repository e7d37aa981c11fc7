// What each kind of source starts as.
import { clamp } from '../../../../shared/maths/scalar.ts';
import type { Vector } from '../../../../shared/maths/vector.ts';
import type { ImportedHeightMap } from '../../../../shared/terrain/import/import-height-map.ts';
import type { RecipeSource } from '../../../../shared/terrain/recipe/recipe.ts';
import { MAX_MAP_METRES } from '../../../../shared/terrain/recipe/source-expressions.ts';
import { FORMULA_EXAMPLES } from './formula-examples.ts';
import { FIRST_NOISE, writeNoise } from './noise-editor.ts';
import { PLACE_LIMITS } from './shape-editors.ts';

/** How far below the sea the edges of a height map sink. */
const SEABED_METRES = 30;
const SCAN_METRES = 120;

function centreAt({ x, z }: Vector): [number, number] {
  const round = (metres: number): number =>
    clamp(Math.round(metres), PLACE_LIMITS.min, PLACE_LIMITS.max);
  return [round(x), round(z)];
}

export function createNoise(): RecipeSource {
  return { combine: 'add', shape: writeNoise(FIRST_NOISE) };
}

export function createSolids(place: Vector): RecipeSource {
  return {
    combine: 'add',
    shape: {
      op: 'solids',
      count: 50_000,
      side: 6000,
      centre: centreAt(place),
      shapes: ['ball', 'box', 'pillar', 'ring'],
      radius: [4, 36],
      subtracted: 0.35,
      on: 'ground',
      lift: [-6, 24],
    },
  };
}

export function createFormula(): RecipeSource {
  const [{ text, scale }] = FORMULA_EXAMPLES;
  return { combine: 'replace', shape: { op: 'formula', text, scale } };
}

export function createHeightMap(
  grid: string,
  { heights, metresPerPixel }: ImportedHeightMap,
  place: Vector,
  seaLevel: number,
): RecipeSource {
  const beyond = Math.min(heights[0], seaLevel - SEABED_METRES);
  return {
    combine: 'replace',
    shape: {
      op: 'heightmap',
      grid,
      metresPerPixel,
      heights,
      centre: centreAt(place),
      edges: 'fade',
      beyond,
    },
  };
}

export function createVolume(grid: string, threshold: number, place: Vector): RecipeSource {
  const [x, z] = centreAt(place);
  // A little sunk, so that it stands firm on a slope.
  const y = clamp(Math.round(place.y - SCAN_METRES / 20), -MAX_MAP_METRES, MAX_MAP_METRES);
  return {
    combine: 'add',
    shape: {
      op: 'volume',
      grid,
      threshold,
      metres: SCAN_METRES,
      base: [x, y, z],
      gap: SCAN_METRES / 4,
    },
  };
}
