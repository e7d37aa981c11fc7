// The objects that a land's recipe scatters. They follow from the seed alone, so none is stored or sent.
import type { Field } from '../../terrain/field/field.ts';
import type { Land } from '../../terrain/recipe/recipe.ts';
import type { Placement } from '../props/placement.ts';

export const TILE_METRES = 32;
/** A site's variant is below this, and wraps around the number that its object has. */
export const SITE_VARIANTS = 16;

export interface Site extends Placement {
  /** Its tile and its number there, like "3:-7:12". */
  readonly id: string;
  /** The id of a document in the world's library. */
  readonly object: string;
  readonly variant: number;
}

export class Sites {
  constructor(
    private readonly land: Land,
    private readonly field: Field,
  ) {}

  /** The sites whose positions are in one tile. The same objects come back while the tile is remembered. */
  inTile(_x: number, _z: number): readonly Site[] {
    return [];
  }

  /** Any text may be given. */
  find(_id: string): Site | undefined {
    return undefined;
  }
}
