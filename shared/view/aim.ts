// What the player is pointing at, and what they are in the middle of doing with it.
import type { Vector } from '../maths/vector.ts';
import type { Thing } from '../voxels/props/prop.ts';
import type { Model } from '../voxels/shapes/model.ts';
import type { Shape } from '../voxels/shapes/shape.ts';

export interface AimedObject {
  thing: Thing;
  shape: Shape;
  model: Model;
  /** Where the line of sight meets it, and the colour there. */
  point: Vector;
  colour: number;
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
}
