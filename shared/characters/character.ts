// A character's moving state and its proportions.
import type { Vector } from '../maths/vector.ts';

export const Mode = { airborne: 0, grounded: 1, swimming: 2, flying: 3, gliding: 4 } as const;

export const EYE_HEIGHT = 1.55;

/** The position is that of the feet. */
export interface Character extends Vector {
  vx: number;
  vy: number;
  vz: number;
  mode: number;
  /** For how many more ticks a jump is allowed. It outlasts the ground a little, to forgive late presses. */
  jumpTicks: number;
}

export function createCharacter({ x, y, z }: Vector): Character {
  return { x, y, z, vx: 0, vy: 0, vz: 0, mode: Mode.airborne, jumpTicks: 0 };
}
