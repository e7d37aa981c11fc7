// All that enters the simulation in one tick. The same state and the same input give the same next
// state, on any machine, so a list of these is a recording.
import type { MoveInput } from '../characters/move-input.ts';
import type { Act, Birth, Breed } from '../creatures/creature.ts';
import type { Vector } from '../maths/vector.ts';
import type { Edit } from '../terrain/edits/edit.ts';
import type { Region } from '../terrain/edits/regions.ts';
import type { PropWrite } from '../voxels/props/prop.ts';
import type { Hull } from '../voxels/shapes/hull.ts';
import type { Recipe } from '../terrain/recipe/recipe.ts';
import type { Spawn } from '../terrain/spawn.ts';

export interface Pose extends Vector {
  yaw: number;
  pitch: number;
  flying: boolean;
}

/** A change that the server has already validated and authorised. */
export type Change =
  | { type: 'loadRegion'; region: Region; edits: Edit[] }
  | { type: 'unloadRegion'; region: Region }
  | { type: 'remake'; recipe: Recipe; spawn: Spawn }
  | { type: 'addEdit'; edit: Edit }
  | { type: 'removeEdits'; ids: number[] }
  | { type: 'writeProps'; writes: readonly PropWrite[] }
  | { type: 'setHull'; slot: string; hull: Hull | null }
  | { type: 'dropHull'; slot: string }
  | { type: 'carry'; player: number; prop: number }
  | { type: 'release'; player: number; isThrown: boolean }
  | { type: 'setBreed'; number: number; breed: Breed | null }
  | { type: 'addCreature'; birth: Birth }
  /** Its values are by component and then by field. */
  | { type: 'revive'; components: Record<string, Record<string, number>> }
  | { type: 'tend'; player: number; creature: number; act: Act }
  | { type: 'join'; player: number; pose: Pose }
  /** It also takes a creature's id. */
  | { type: 'teleport'; player: number; to: Vector }
  | { type: 'leave'; player: number }
  | { type: 'gesture'; player: number; gesture: number; seconds?: number }
  | { type: 'throw'; player: number; yaw: number; pitch: number };

export interface TickInput {
  changes: Change[];
  /** By player id. Each input is one step: a late player stands still, and then catches up. */
  moves: Record<number, MoveInput[] | undefined>;
}

export function createTickInput(): TickInput {
  return { changes: [], moves: {} };
}
