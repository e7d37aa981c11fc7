// What characters can be seen doing. Each action has a clip of the same name in assets/clips. An
// action's place in its list is its number on the wire and in snapshots, so lists only ever grow.

/** The whole body's motion. Its phase runs from 0 to 1 over the clip. */
export interface Gait {
  readonly name: string;
  readonly seconds: number;
  readonly loops: boolean;
  /** Given for a clip whose phase follows the ground covered, so that its feet keep pace with it. */
  readonly metresPerCycle?: number;
}

export const GAITS = [
  { name: 'idle', seconds: 4, loops: true },
  { name: 'walk', seconds: 0.52, loops: true, metresPerCycle: 2.6 },
  { name: 'run', seconds: 0.48, loops: true, metresPerCycle: 4.56 },
  { name: 'jump', seconds: 0.4, loops: false },
  { name: 'fall', seconds: 0.9, loops: true },
  { name: 'land', seconds: 0.35, loops: false },
  { name: 'swim', seconds: 1.3, loops: true },
  { name: 'fly', seconds: 2, loops: true },
  { name: 'tread', seconds: 1.6, loops: true },
  { name: 'hover', seconds: 2.4, loops: true },
  { name: 'ride', seconds: 1, loops: true },
  { name: 'glide', seconds: 2.4, loops: true },
] as const satisfies readonly Gait[];

/** Played over the gait: by the upper body alone while the legs are busy. */
export interface Gesture {
  readonly name: string;
  readonly seconds: number;
  /** One that loops goes on until the character moves. */
  readonly loops: boolean;
}

export const GESTURES = [
  { name: 'dig', seconds: 0.5, loops: false },
  { name: 'throw', seconds: 0.5, loops: false },
  { name: 'wave', seconds: 2.2, loops: false },
  { name: 'bow', seconds: 2, loops: false },
  { name: 'dance', seconds: 2, loops: true },
  { name: 'flex', seconds: 2.4, loops: true },
] as const satisfies readonly Gesture[];

/** Poses that a character may bring for its face, as clips of one key. */
export const FACE_POSES = ['face.open', 'face.wide', 'face.round', 'face.blink'] as const;

/** How many emotes a world's designers can publish. */
export const EMOTE_SLOTS = 60;
