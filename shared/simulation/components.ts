// The simulation's components. Snapshots and hashes cover whatever is listed here.
import { ANIMATION_FIELDS, type RunningAnimation } from '../characters/step-animation.ts';
import { createComponent, type Component, type VectorComponent } from '../entities.ts';

export interface Components {
  /** In world metres. A character's is at its feet. */
  Position: VectorComponent;
  Velocity: VectorComponent;
  /** In degrees. */
  Look: Component<'yaw' | 'pitch'>;
  /** The rest of characters/character.ts. */
  Gait: Component<'mode' | 'jumpTicks'>;
  /** See characters/step-animation.ts. */
  Animation: Component<keyof RunningAnimation>;
  /** In radians a second about each axis. */
  Spin: VectorComponent;
  Ball: Component<'thrower' | 'lastTick'>;
  Rotation: Component<'x' | 'y' | 'z' | 'w'>;
  /** A prop that falls or is carried: by which player, if any, and for how long it has been let go, and still. */
  Loose: Component<'carrier' | 'freeTicks' | 'stillTicks'>;
}

export function createComponents(): Components {
  return {
    Position: createComponent('x', 'y', 'z'),
    Velocity: createComponent('x', 'y', 'z'),
    Look: createComponent('yaw', 'pitch'),
    Gait: createComponent('mode', 'jumpTicks'),
    Animation: createComponent(...ANIMATION_FIELDS, 'gestureSeconds'),
    Spin: createComponent('x', 'y', 'z'),
    Ball: createComponent('thrower', 'lastTick'),
    Rotation: createComponent('x', 'y', 'z', 'w'),
    Loose: createComponent('carrier', 'freeTicks', 'stillTicks'),
  };
}
