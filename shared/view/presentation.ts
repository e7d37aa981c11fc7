// The client's world, on which the presentation systems work each frame.
import type { Look } from '../characters/look.ts';
import type { Actor } from '../characters/posing/actor.ts';
import type { Body } from '../characters/posing/body.ts';
import { ANIMATION_FIELDS, type Animation } from '../characters/step-animation.ts';
import type { Card } from '../creatures/pet.ts';
import type { Species } from '../creatures/species.ts';
import { Entities, createComponent, type Component, type VectorComponent } from '../entities.ts';
import type { Library } from '../library/library.ts';
import { lookUp } from '../library/names.ts';
import { createVector, type Vector } from '../maths/vector.ts';
import type { Obstacles } from '../physics/surroundings.ts';
import type { Command, CommandResult } from '../protocol/commands.ts';
import type { Motion } from '../protocol/motion.ts';
import type { Sculpt } from '../solids/sheets.ts';
import type { Probe } from '../terrain/probe.ts';
import type { BuildResult } from '../terrain/streaming/box-builder.ts';
import type { BoxSettings } from '../terrain/streaming/clip-boxes.ts';
import type { TerrainStream } from '../terrain/streaming/terrain-stream.ts';
import type { Props } from '../voxels/props/props.ts';
import type { Model } from '../voxels/shapes/model.ts';
import type { OnDemand } from '../voxels/shapes/on-demand.ts';
import type { Shape } from '../voxels/shapes/shape.ts';
import type { AimedCreature, AimedObject, Hand, Stroke } from './aim.ts';
import type { Inspection } from './inspection.ts';
import type { Controls } from './controls.ts';
import type { CreatureCue, Menagerie } from './creatures/menagerie.ts';
import type { Forest } from './forest/forest.ts';
import type { Tracks } from './motion-tracks.ts';
import {
  createScene,
  type Camera,
  type Figure,
  type Scene,
  type ShownBake,
  type VoxelInstance,
} from './scene.ts';
import type { Hearing } from './sound/hearing.ts';
import type { Land } from '../terrain/recipe/recipe.ts';

interface ShownComponents {
  Position: VectorComponent;
  /** As it appears, from frame to frame. */
  Velocity: VectorComponent;
  Look: Component<'yaw' | 'pitch'>;
  /** The compass heading of a character's body. */
  Stance: Component<'heading'>;
  Animation: Component<keyof Animation>;
  /** How far a character's body and eyes are from where it stands, on a creature or as one, and how it is moving. */
  Seat: Component<'x' | 'y' | 'z' | 'eyeRise' | 'isHidden' | 'mode'>;
  /** What it is doing, and the same as worked out here for one that a player steers. */
  Creature: Component<'action' | 'phase' | 'ownAction' | 'ownPhase'>;
  /** Of a loose prop. */
  Rotation: Component<'x' | 'y' | 'z' | 'w'>;
  /** How it was in the last frame. Sounds come from what has changed. */
  Heard: Component<'mode' | 'action' | 'phase' | 'climb'>;
}

/** Takes over the view, and puts figures of its own in place of the player's. */
export interface Director {
  readonly camera: Camera;
  readonly isStudio: boolean;
  readonly figures: readonly Figure[];
  readonly objects?: readonly VoxelInstance[];
  readonly creatures?: readonly CreatureCue[];
  readonly bakes?: readonly ShownBake[];
  readonly sculpt?: Sculpt;
  readonly inspection?: Inspection;
  readonly cutMetres?: number;
  /** Shows the world at this hour, from 0 to 24, to this viewer alone. */
  readonly hour?: number | undefined;
  /** Shows this land in place of the world's, to this viewer alone. Nothing collides with it. */
  readonly land?: Land | undefined;
  update(presentation: Presentation): void;
}

/** What presentation needs from the game around it. */
export interface Stage {
  readonly controls: Controls;
  readonly probe: Probe;
  readonly props: Props;
  readonly surroundings: Obstacles;
  readonly tracks: Tracks;
  readonly stream: TerrainStream;
  /** The player's own predicted motion, which is kept up to date for each frame. */
  readonly me: Motion;
  boxSettings(): BoxSettings;
  readonly forest: Forest;
  /** The distance at which forests start to thin. */
  thinningMetres(): number;
  /** Whether characters breathe and blink. A software GPU would never get to rest. */
  readonly isLively: boolean;
  readonly menagerie: Menagerie;
  cardOf(creature: number): Card | undefined;
  lookOf(player: number): Look | undefined;
  /** Nothing while it loads. */
  bodyOf(look: Look): Body | undefined;
  /** The player's last line of chat. */
  speechOf(player: number): { text: string; atMs: number } | undefined;
  /** As the player sees it, with their own changes. */
  library(): Library;
  readonly models: OnDemand<Model>;
  /** The ids of the sites whose objects are gone. A change makes a new set. */
  clearedSites(): ReadonlySet<string>;
  mayEdit(): boolean;
  send(command: Command, onResult?: (result: CommandResult) => void): void;
  saveToPalette(shape: Shape, scale: number): void;
  /** Readies part of a result for showing, and says whether all of it is ready. */
  stageTerrain(result: BuildResult): boolean;
  showTerrain(result: BuildResult): void;
}

export interface Presentation extends Stage {
  /** The viewer's clock, and the time since the last frame by it. */
  nowMs: number;
  frameSeconds: number;
  /** The world's clock, which in a replay may pause, race or run backward, and how far it has gone either way. */
  worldMs: number;
  seconds: number;
  isReversing: boolean;
  /** By the server's ticks, and so the same for every player. Animated props keep to it. */
  sharedSeconds: number;
  readonly entities: Entities;
  readonly components: ShownComponents;
  /** By entity id. */
  readonly actors: Map<number, Actor>;
  readonly scene: Scene;
  director: Director | undefined;
  /** Nothing while there is no sound. */
  hearing: Hearing | undefined;
  /** How far the camera has swung out behind the player, in metres. */
  boom: number;
  /** How much higher than usual the eyes are, on a creature. */
  eyeRise: number;
  /** Where the line of sight meets land within reach. */
  target: Vector | undefined;
  aimed: AimedObject | undefined;
  aimedCreature: AimedCreature | undefined;
  stroke: Stroke | undefined;
  readonly hand: Hand;
  readonly eye: Vector;
}

export type Schedule = readonly ((presentation: Presentation) => void)[];

export function createPresentation(stage: Stage): Presentation {
  return {
    ...stage,
    nowMs: 0,
    frameSeconds: 0,
    worldMs: 0,
    seconds: 0,
    isReversing: false,
    sharedSeconds: 0,
    entities: new Entities(),
    components: {
      Position: createComponent('x', 'y', 'z'),
      Velocity: createComponent('x', 'y', 'z'),
      Look: createComponent('yaw', 'pitch'),
      Stance: createComponent('heading'),
      Animation: createComponent(...ANIMATION_FIELDS),
      Seat: createComponent('x', 'y', 'z', 'eyeRise', 'isHidden', 'mode'),
      Creature: createComponent('action', 'phase', 'ownAction', 'ownPhase'),
      Rotation: createComponent('x', 'y', 'z', 'w'),
      Heard: createComponent('mode', 'action', 'phase', 'climb'),
    },
    actors: new Map(),
    scene: createScene(),
    director: undefined,
    hearing: undefined,
    boom: 0,
    eyeRise: 0,
    target: undefined,
    aimed: undefined,
    aimedCreature: undefined,
    stroke: undefined,
    hand: { held: undefined, carried: undefined, scaledFor: '', nextDabMs: 0 },
    eye: createVector(),
  };
}

export function presentFrame(
  presentation: Presentation,
  schedule: Schedule,
  nowMs: number,
  worldMs = nowMs,
): void {
  const isFirst = presentation.nowMs === 0;
  presentation.frameSeconds = isFirst ? 0 : (nowMs - presentation.nowMs) / 1000;
  presentation.seconds = isFirst ? 0 : Math.abs(worldMs - presentation.worldMs) / 1000;
  presentation.isReversing = worldMs < presentation.worldMs;
  presentation.nowMs = nowMs;
  presentation.worldMs = worldMs;
  presentation.sharedSeconds = presentation.tracks.secondsAt(nowMs);
  presentation.scene.seconds = worldMs / 1000;
  presentation.scene.objects = [];
  for (const system of schedule) system(presentation);
}

export function speciesOf(stage: Stage, card: Card | undefined): Species | undefined {
  return card && lookUp(stage.library().species, card.species);
}

/** The share of the way to its goal that a smoothed value goes in this time, at any frame rate. */
export function easing(seconds: number, timeConstantSeconds: number): number {
  return seconds / (seconds + timeConstantSeconds);
}
