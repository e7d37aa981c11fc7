// The one form in which land, objects and movers reach the scanline renderer.
import type { Fragment } from './fragment.ts';
import type { Bounds, PlacedMesh } from './mesh.ts';

export interface Piece extends PlacedMesh {
  /** Sets the fragment's albedo, and whatever else of its surface is not plain. */
  readonly paint: (fragment: Fragment) => void;
  /** For a piece with holes in its textures. */
  readonly isCutAway: ((fragment: Fragment) => boolean) | undefined;
}

/** Something in the scene, whose triangles are not worked out until they are needed. */
export interface Drawable extends Bounds {
  /** As coarse as suits pixels of this width. */
  pieceFor(pixelMetres: number): Piece;
}
