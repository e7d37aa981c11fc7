// What the player is asking for, whatever device it comes from.
import { TOOLS } from '../terrain/edits/edit.ts';

const OBJECT_TOOLS = ['place', 'move', 'carry'] as const;
/** In the order of the number keys. */
export const HAND_TOOLS = [...TOOLS, 'ball', ...OBJECT_TOOLS] as const;
export type HandTool = (typeof HAND_TOOLS)[number];

/** Vertical, in degrees, until the player chooses another. */
export const PLAYER_FIELD_OF_VIEW = 62;

export const BRUSH_RADII = [0.75, 1, 1.5, 2, 3, 4, 6, 8];
/** For the same tools on objects. The smallest is usually a single voxel. */
export const FINE_RADII = [0.03, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.5, 2];

/** A cutaway is seen from this far behind the player, and its cut may be moved within this range. */
export const CUTAWAY_METRES = 15;
export const CUT_SHIFTS = { min: -12, max: 60, step: 1 };

export function isObjectTool(tool: HandTool): tool is (typeof OBJECT_TOOLS)[number] {
  return OBJECT_TOOLS.some((other) => other === tool);
}

/** The brush for creatures is this share of the one for objects. */
const CREATURE_BRUSH_SHARE = 0.15;

export function creatureBrushMetres({ fineRadius }: Controls): number {
  return Math.round(Math.max(0.01, fineRadius * CREATURE_BRUSH_SHARE) * 100) / 100;
}

/** A creature, as the keys and captions need to know it. */
export interface KnownCreature {
  id: number;
  name: string;
  isPet: boolean;
  isPainted: boolean;
  isBig: boolean;
  flies: boolean;
  /** At a run, in metres a second. */
  speed: number;
  /** One of `Hold`. */
  hold: number;
}

export interface Controls {
  yaw: number;
  pitch: number;
  fieldOfView: number;
  /** Whether the camera should cut where it would glide, and the scenery keep still. */
  reducedMotion: boolean;
  flying: boolean;
  thirdPerson: boolean;
  cutaway: boolean;
  /** How far beyond the player the cut is, in metres. */
  cutShift: number;
  tool: HandTool;
  radius: number;
  fineRadius: number;
  /** As in an edit: 0 for the land's own. */
  material: number;
  /** What the place tool puts down: the id of a document in the library. */
  object: string;
  variant: number;
  /** Of the object in hand: its compass heading, and its size over the one that it was made at. */
  turn: number;
  scale: number;
  toolHeld: boolean;
  /** Set by a press and cleared once it has been acted on. */
  toolPressed: boolean;
  /** The same for the keys of the tools for objects. */
  request: 'another' | 'remove' | 'save' | undefined;
  /** The rest is set by the tools, and says what the keys now mean. */
  isSculpting: boolean;
  /** The names of objects. */
  aimedAt: string | undefined;
  inHand: string | undefined;
  aimedCreature: KnownCreature | undefined;
  heldCreature: KnownCreature | undefined;
}

export function createControls(): Controls {
  return {
    yaw: 0,
    pitch: 0,
    fieldOfView: PLAYER_FIELD_OF_VIEW,
    reducedMotion: false,
    flying: false,
    thirdPerson: false,
    cutaway: false,
    cutShift: 0,
    tool: 'dig',
    radius: 2,
    fineRadius: 0.5,
    material: 1,
    object: 'oak',
    variant: 0,
    turn: 0,
    scale: 1,
    toolHeld: false,
    toolPressed: false,
    request: undefined,
    isSculpting: false,
    aimedAt: undefined,
    inHand: undefined,
    aimedCreature: undefined,
    heldCreature: undefined,
  };
}
