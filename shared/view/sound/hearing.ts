// What the presentation systems hand to the loudspeakers, as a Scene is what they hand to the renderer.
import { createVector, type Vector } from '../../maths/vector.ts';
import type { Brush, Tool } from '../../terrain/edits/edit.ts';
import type { Texture } from './texture.ts';
import type { Voice } from './voice.ts';

/** Nothing is heard from farther than this. */
export const EARSHOT_METRES = 60;

export type Mood = 'calling' | 'glad' | 'startled';
export type Tune = 'step' | 'find' | 'ping' | 'chat';

export type Sound =
  | { kind: 'step' | 'landing'; texture: Texture }
  | { kind: 'tool'; tool: Tool; texture: Texture; radius: number }
  | { kind: 'voice'; voice: Voice; mood: Mood }
  | { kind: 'tune'; tune: Tune }
  | { kind: 'splash' | 'whoosh' | 'bounce' | 'drip' | 'songbird' | 'cricket' };

/** A sound that starts now. Without a position it is in the listener's own ears. */
export type Cue = Sound & { position?: Vector };

/** The sounds that go on. All are from 0 to 1. */
export interface Ambience {
  wind: number;
  /** The air rushing past a fast listener. */
  rush: number;
  surf: number;
  /** The way to the water, which is shorter the more evenly the water lies all round. */
  readonly toWater: Vector;
  /** How much of the sky is rock. */
  enclosure: number;
  isUnderwater: boolean;
}

export interface Hearing {
  readonly ambience: Ambience;
  /** Whoever plays these empties the list. */
  readonly cues: Cue[];
  /** Dabs on the land that have just been made, by anyone, and are yet to be heard. */
  readonly dabs: Brush[];
  /** By the viewer's clock. */
  nextSurveyMs: number;
  surveys: number;
}

export function createHearing(): Hearing {
  return {
    ambience: {
      wind: 0,
      rush: 0,
      surf: 0,
      toWater: createVector(),
      enclosure: 0,
      isUnderwater: false,
    },
    cues: [],
    dabs: [],
    nextSurveyMs: 0,
    surveys: 0,
  };
}
