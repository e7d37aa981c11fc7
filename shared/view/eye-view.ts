// The land as a player would see it from one place, for stills and exports.
import { EYE_HEIGHT, createCharacter } from '../characters/character.ts';
import { unbury } from '../characters/collide.ts';
import { createVector, type Vector } from '../maths/vector.ts';
import type { Edit } from '../terrain/edits/edit.ts';
import { Probe } from '../terrain/probe.ts';
import type { Land } from '../terrain/recipe/recipe.ts';
import { standingHeight, surfaceHeight } from '../terrain/heights.ts';
import { Terrain } from '../terrain/terrain.ts';

export function createProbe(land: Land, edits: readonly Edit[]): Probe {
  const terrain = new Terrain(land);
  for (const edit of edits) terrain.addEdit(edit);
  return new Probe(terrain);
}

/**
 * The eye of a player who stands on top of the edited land at (x, z), or floats on the sea there.
 * If there is a floor at the height `near`, which may be under a roof, they stand on that.
 */
export function standingEye(
  land: Land,
  edits: readonly Edit[],
  x: number,
  z: number,
  near?: number,
): Vector {
  const probe = createProbe(land, edits);
  const floor = near === undefined ? undefined : surfaceHeight(probe, x, z, near, 1);
  const character = createCharacter(createVector(x, floor ?? standingHeight(probe, x, z), z));
  // On a cliff or under a ledge, a body does not fit just there.
  unbury(character, probe);
  return createVector(character.x, character.y + EYE_HEIGHT, character.z);
}
