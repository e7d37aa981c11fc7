// What the player is pointing at, and what they are in the middle of doing with it.
import type { Place } from '../creatures/species.ts';
import type { Vector } from '../maths/vector.ts';
import { parseColour } from '../terrain/recipe/palette.ts';
import type { Recipe } from '../terrain/recipe/recipe.ts';
import type { Thing } from '../voxels/props/prop.ts';
import type { Model } from '../voxels/shapes/model.ts';
import type { Shape } from '../voxels/shapes/shape.ts';
import type { Controls } from './controls.ts';

export interface AimedObject {
  thing: Thing;
  shape: Shape;
  model: Model;
  /** Where the line of sight meets it, and the colour there. */
  point: Vector;
  colour: number;
}

export interface AimedCreature {
  id: number;
  point: Vector;
  /** Where that is in its species' document, if it is on the skin. */
  rest: Place | undefined;
}

/** The dabs from one press of the button to its release. */
export interface Stroke {
  nextDabMs: number;
  dabs: number;
  /** The height that it flattens to. */
  level: number;
  /** If it began on an object: the colour there. It then keeps to objects, and otherwise to the land. */
  colour: number | undefined;
}

/** An object in the world that the next click moves, or puts down a copy of. */
export interface Held {
  thing: Thing;
  shape: Shape;
  isCopy: boolean;
}

export interface Hand {
  held: Held | undefined;
  /** The id of the prop that is being carried. It is 0 until the server has answered. */
  carried: number | undefined;
  /** What the controls' scale was chosen for. */
  scaledFor: string;
  /** When a held brush may next paint a creature. */
  nextDabMs: number;
  /** While a creature is ridden or steered: the view to go back to. */
  wasThirdPerson?: boolean;
}

/** Nothing for the natural material. */
export function materialColour({ material }: Controls, { materials }: Recipe): number | undefined {
  if (material === 0) return undefined;
  return parseColour(materials[material - 1].colours[1]).reduce(
    (packed, byte) => (packed << 8) | byte,
  );
}
