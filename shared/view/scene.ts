// What the presentation systems hand to the renderer each frame.
import { createVector, type Vector } from '../maths/vector.ts';
import type { Morph } from '../terrain/streaming/morph.ts';
import { LimbList } from './limb-list.ts';

export interface Camera {
  readonly position: Vector;
  yaw: number;
  pitch: number;
  /** From the top of the picture to the bottom, in degrees. */
  fieldOfView: number;
}

export interface BrushPreview {
  readonly centre: Vector;
  /** 0 hides it. */
  radius: number;
  /** 0xRRGGBB. */
  colour: number;
}

export interface Scene {
  readonly camera: Camera;
  /** Drives waves and clouds. */
  seconds: number;
  /** One for each terrain level shown, coarsest first. */
  morphs: Morph[];
  readonly limbs: LimbList;
  readonly brush: BrushPreview;
}

/** The sun's compass heading and height, in degrees. */
export const SUN_YAW = 240;
export const SUN_PITCH = 29;

export function createScene(): Scene {
  return {
    camera: { position: createVector(), yaw: 0, pitch: 0, fieldOfView: 62 },
    seconds: 0,
    morphs: [],
    limbs: new LimbList(),
    brush: { centre: createVector(), radius: 0, colour: 0xffffff },
  };
}
