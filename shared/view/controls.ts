// What the player is asking for, whatever device it comes from.
import { TOOLS } from '../terrain/edits/edit.ts';

/** In the order of the number keys. */
export const HAND_TOOLS = [...TOOLS, 'ball', 'place', 'move', 'carry'] as const;
export type HandTool = (typeof HAND_TOOLS)[number];

export const BRUSH_RADII = [0.75, 1, 1.5, 2, 3, 4, 6, 8];

export interface Controls {
  yaw: number;
  pitch: number;
  flying: boolean;
  thirdPerson: boolean;
  tool: HandTool;
  radius: number;
  /** As in an edit: 0 for the land's own. */
  material: number;
  /** What the place tool puts down: the id of a document in the library. */
  object: string;
  toolHeld: boolean;
  /** Set by a press and cleared once it has been acted on. */
  toolPressed: boolean;
}

export function createControls(): Controls {
  return {
    yaw: 0,
    pitch: 0,
    flying: false,
    thirdPerson: false,
    tool: 'dig',
    radius: 2,
    material: 1,
    object: 'oak',
    toolHeld: false,
    toolPressed: false,
  };
}
