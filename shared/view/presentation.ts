// The client's world, on which the presentation systems work each frame.
import { Entities, createComponent, type Component, type VectorComponent } from '../entities.ts';
import { createVector, type Vector } from '../maths/vector.ts';
import type { Command } from '../protocol/commands.ts';
import type { Motion } from '../protocol/motion.ts';
import type { Probe } from '../terrain/probe.ts';
import type { BuildResult } from '../terrain/streaming/box-builder.ts';
import type { BoxSettings } from '../terrain/streaming/clip-boxes.ts';
import type { TerrainStream } from '../terrain/streaming/terrain-stream.ts';
import type { Controls } from './controls.ts';
import type { MotionTracks } from './motion-tracks.ts';
import { createScene, type Scene } from './scene.ts';

interface ShownComponents {
  Position: VectorComponent;
  /** As it appears, from frame to frame. */
  Velocity: VectorComponent;
  Look: Component<'yaw' | 'pitch'>;
  /** `stride` is the phase of the walk and `lean` the body's tilt, in degrees. The rest run from 0 to 1. */
  Figure: Component<'mode' | 'heading' | 'stride' | 'swing' | 'lean' | 'spread'>;
}

/** What presentation needs from the game around it. */
export interface Stage {
  readonly controls: Controls;
  readonly probe: Probe;
  readonly tracks: MotionTracks;
  readonly stream: TerrainStream;
  /** The player's own predicted motion, which is kept up to date for each frame. */
  readonly me: Motion;
  boxSettings(): BoxSettings;
  colourOf(player: number): number;
  mayEdit(): boolean;
  send(command: Command): void;
  /** Readies part of a result for showing, and says whether all of it is ready. */
  stageTerrain(result: BuildResult): boolean;
  showTerrain(result: BuildResult): void;
}

export interface Presentation extends Stage {
  nowMs: number;
  /** Since the last frame. */
  seconds: number;
  readonly entities: Entities;
  readonly components: ShownComponents;
  readonly scene: Scene;
  /** How far the camera has swung out behind the player, in metres. */
  boom: number;
  /** Where the line of sight meets land within reach. */
  target: Vector | undefined;
  /** The stroke in progress: the height that it flattens to, and when it may next dab. */
  stroke: { level: number; nextDabMs: number; dabs: number } | undefined;
  readonly eye: Vector;
}

export function createPresentation(stage: Stage): Presentation {
  return {
    ...stage,
    nowMs: 0,
    seconds: 0,
    entities: new Entities(),
    components: {
      Position: createComponent('x', 'y', 'z'),
      Velocity: createComponent('x', 'y', 'z'),
      Look: createComponent('yaw', 'pitch'),
      Figure: createComponent('mode', 'heading', 'stride', 'swing', 'lean', 'spread'),
    },
    scene: createScene(),
    boom: 0,
    target: undefined,
    stroke: undefined,
    eye: createVector(),
  };
}

/** The share of the way to its goal that a smoothed value goes in this frame, at any frame rate. */
export function easing({ seconds }: Presentation, timeConstantSeconds: number): number {
  return seconds / (seconds + timeConstantSeconds);
}
