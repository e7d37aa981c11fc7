// The landmarks of a land. They follow from the seed and the recipe alone, so none is stored or sent.
import { hashText } from '../maths/hash.ts';
import { lengthOf, type Vector } from '../maths/vector.ts';
import type { Field } from './field/field.ts';
import { VOXEL_METRES } from './lattice.ts';
import { placeName } from './place-name.ts';
import type { LandmarkKind } from './recipe/landmark-kind.ts';
import { findReplacement, type Land, type Recipe } from './recipe/recipe.ts';

/** The position is its centre, and it fits in a cube of half-width `radius`. */
export interface Landmark extends Vector {
  /** Its kind and its place, like "arch:512:-96". */
  readonly id: string;
  /** The name of one of the recipe's kinds. */
  readonly kind: string;
  /** A name of its own and its kind's title, like "Velmora Arch". */
  readonly title: string;
  readonly radius: number;
}

export function listLandmarkKinds(recipe: Recipe): readonly LandmarkKind[] {
  // They are part of the fields' land, and go with it.
  return findReplacement(recipe) < 0 ? (recipe.landmarks ?? []) : [];
}

/** It holds nothing, so make one wherever it is needed. The field remembers the places. */
export class Landmarks {
  constructor(
    private readonly land: Land,
    private readonly field: Field,
  ) {}

  /** Those whose centres are in a rectangle, with its west and north edges and without the others. */
  within(west: number, north: number, east: number, south: number): Landmark[] {
    const span = Math.max(east - west, south - north);
    return listLandmarkKinds(this.land.recipe).flatMap(({ name, title }, kind) =>
      this.field
        .landmarkScatter(kind)
        .solidsOver(Math.floor(west), Math.floor(north), Math.ceil(span) + 1, VOXEL_METRES)
        .filter(({ x, z }) => x >= west && x < east && z >= north && z < south)
        .map(({ x, y, z, radius }) => {
          const id = `${name}:${x}:${z}`;
          const ownName = placeName(hashText(id, hashText(this.land.seed)));
          return { id, kind: name, title: `${ownName} ${title}`, x, y, z, radius };
        }),
    );
  }

  /** Those whose edges are within `metres` on the map, at any height, nearest first. */
  near(x: number, z: number, metres: number): Landmark[] {
    const radii = listLandmarkKinds(this.land.recipe).map(
      (_, kind) => this.field.landmarkScatter(kind).settings.radius[1],
    );
    const reach = metres + Math.max(0, ...radii) + 1;
    const gapTo = (landmark: Landmark): number =>
      lengthOf(landmark.x - x, 0, landmark.z - z) - landmark.radius;
    return this.within(x - reach, z - reach, x + reach, z + reach)
      .filter((landmark) => gapTo(landmark) <= metres)
      .sort((a, b) => gapTo(a) - gapTo(b));
  }
}
