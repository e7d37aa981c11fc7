// What the presentation systems hand to the renderer each frame.
import type { Bake } from '../bake/bake.ts';
import type { Body } from '../characters/posing/body.ts';
import type { Bones } from '../characters/skinning/bones.ts';
import type { Skinning } from '../characters/skinning/deform.ts';
import type { Coat } from '../creatures/coat/coat.ts';
import type { SkinMesh } from '../creatures/skin/skin-mesh.ts';
import { MORNING_HOUR } from '../light/day.ts';
import { createVector, type Vector } from '../maths/vector.ts';
import type { Sculpt } from '../solids/sheets.ts';
import type { Morph } from '../terrain/streaming/morph.ts';
import type { Placement } from '../voxels/props/placement.ts';
import type { Shell } from '../voxels/shell.ts';
import { createInspection, type Inspection } from './inspection.ts';
import { PLAYER_FIELD_OF_VIEW } from './controls.ts';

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
  /** 0xRRGGBB, as all colours here are. */
  colour: number;
  /** Shows the land as it would be after the click. With nothing, the brush is only a ghostly ball. */
  outcome?: BrushOutcome;
}

export interface BrushOutcome {
  readonly tool: 'dig' | 'build';
  /** As in an edit: 0 for the land's own. */
  readonly material: number;
  /** The warmth and wetness there, from -1 to 1. */
  readonly climate: readonly number[];
}

/** A posed character. */
export interface Figure {
  readonly body: Body;
  /** In metres from the feet, along the world's axes. */
  readonly bones: Bones;
  readonly position: Vector;
  skinning: Skinning;
  /** By spline. */
  styles: Body['styles'];
  /** The skin, hair, shirt and trousers. */
  colours: readonly number[];
  /** From its position to its farthest point in any pose, if it is not a person's size. */
  reachMetres?: number;
  /** Shows this joint's weights in place of the colours. */
  weightsOf?: number;
  /** Draws it in the left (-1), middle (0) or right (1) third of the picture, as if that were all of it. */
  column?: number;
}

/** That of a person. */
export const FIGURE_REACH_METRES = 2.5;

/** How many times as large as a person it is. */
export function sizeOfFigure({ reachMetres = FIGURE_REACH_METRES }: Figure): number {
  return reachMetres / FIGURE_REACH_METRES;
}

export interface Ball {
  readonly position: Vector;
  readonly colour: number;
}

export interface ShownCreature {
  readonly id: number;
  readonly mesh: SkinMesh;
  readonly coat: Coat;
  /** The ground under it, and the compass heading that it faces. */
  readonly position: Vector;
  readonly heading: number;
  /** For one that can be seen through: how clear it is, up to 1, and the colour that fills it. */
  readonly jelly?: { readonly translucency: number; readonly colour: number };
}

export interface ShownBake {
  readonly bake: Bake;
  readonly images: Body['images'];
  /** It may have a fraction. */
  readonly frame: number;
  /** Of its foot. */
  readonly placement: Placement;
  /** For each vertex, a colour to show in place of its own, as shaders/bake/corner.wesl has it. */
  readonly tints?: Uint8Array;
}

export interface VoxelInstance {
  readonly shell: Shell;
  /** The middle of its grid's floor. */
  readonly position: Vector;
  /** A quaternion. It is upright if x and z are exactly 0. */
  readonly rotation: Float32Array;
  readonly voxelMetres: number;
  /** For one of a forest: the distances at which it starts to grow, and by which it has shrunk away. */
  readonly thinning?: { readonly fromMetres: number; readonly untilMetres: number };
}

export interface Scene {
  readonly camera: Camera;
  /** Drives waves and clouds. */
  seconds: number;
  /** From 0 to 24. It decides the light. */
  hour: number;
  /** Drives the grass, which leans away from whoever `wades` through it. */
  windSeconds: number;
  wades: Vector | undefined;
  /** One for each terrain level shown, coarsest first. */
  morphs: Morph[];
  figures: Figure[];
  balls: Ball[];
  creatures: ShownCreature[];
  bakes: ShownBake[];
  /**
   * Those that stand still, in groups that are near each other. A group that changes is a new list,
   * in which the instances that have not changed should be the same objects, to keep their shadows.
   */
  standingObjects: (readonly VoxelInstance[])[];
  /** Those that may differ from one frame to the next. They cast shadows only near the eye. */
  objects: readonly VoxelInstance[];
  readonly brush: BrushPreview;
  /** Clay, which is drawn over all else as the solid that it bounds. */
  sculpt: Sculpt | undefined;
  inspection: Inspection;
  /** Land, objects and what is inspected are cut away up to this depth along the camera's axis. */
  cutMetres: number;
  /** How far underground the camera is. Things near it see as little of the sky. */
  depthMetres: number;
  /** Whether the camera is in rock, as only a cutaway's can be. */
  isBuried: boolean;
  /** Shows the figures in a bare room, whose floor is at height 0, and not in the world. */
  isStudio: boolean;
}

export function createScene(): Scene {
  return {
    camera: { position: createVector(), yaw: 0, pitch: 0, fieldOfView: PLAYER_FIELD_OF_VIEW },
    seconds: 0,
    hour: MORNING_HOUR,
    windSeconds: 0,
    wades: undefined,
    morphs: [],
    figures: [],
    balls: [],
    creatures: [],
    bakes: [],
    standingObjects: [],
    objects: [],
    brush: { centre: createVector(), radius: 0, colour: 0xffffff },
    sculpt: undefined,
    inspection: createInspection(),
    cutMetres: 0,
    depthMetres: 0,
    isBuried: false,
    isStudio: false,
  };
}
