// One dab of a tool on the land. The ordered log of these is the truth about a world.
import type { Vector } from '../../maths/vector.ts';
import { voxelMetres } from '../lattice.ts';

/** Stored and sent by position in this list, so new tools go at the end. */
export const TOOLS = ['dig', 'build', 'smooth', 'flatten', 'paint'] as const;
export type Tool = (typeof TOOLS)[number];

export const MIN_RADIUS_METRES = 0.5;
export const MAX_RADIUS_METRES = 8;
/** Positions, radii and plane offsets are whole numbers of these steps. */
export const EDIT_STEPS_PER_METRE = 64;
export const NORMAL_STEPS = 127;

/**
 * An edit changes each sample by that sample's own position and value alone. So any grid, at any
 * level, can be rebuilt from just the edits that touch it, and one edit can be taken out of the log.
 * That is why smoothing carries the plane that it relaxes toward, and reads no neighbours.
 */
export interface Brush extends Vector {
  tool: Tool;
  radius: number;
  /** 1 + its place in the recipe's list, or 0 for the land's own. */
  material: number;
  /** For smooth and flatten: the plane's normal times NORMAL_STEPS, and its offset from the centre. */
  normal: Vector;
  offset: number;
}

export interface Edit extends Brush {
  /** The place in the log. Edits apply in this order. */
  id: number;
}

/** A client numbers its unconfirmed edits from here, which puts them after all confirmed ones. */
export const FIRST_PREDICTED_ID = 0x1_0000_0000;

/** Every level agrees on densities between minus and plus this, and so on all signs. The kernel has it too. */
const EXACT_BAND_METRES = 1.5;

/**
 * How far from its centre an edit changes samples. Coarse levels reach farther, so that an edit
 * smaller than their cells still dents or swells them.
 */
export function reachAtLevel(radius: number, level: number): number {
  return radius + Math.max(EXACT_BAND_METRES, voxelMetres(level));
}

export function snapToEditStep(metres: number): number {
  // Adding 0 turns -0 into 0, as packing the edit would.
  return Math.round(metres * EDIT_STEPS_PER_METRE) / EDIT_STEPS_PER_METRE + 0;
}
