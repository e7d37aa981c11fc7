// The simulation's components. Snapshots and hashes cover whatever is listed here.
import { ANIMATION_FIELDS, type RunningAnimation } from '../characters/step-animation.ts';
import { createComponent, type Component, type VectorComponent } from '../entities.ts';

const CREATURE_FIELDS = ['breed', 'action', 'phase', 'turning', 'hold', 'holder'] as const;
const MIND_FIELDS = [
  ...(['herd', 'homeX', 'homeZ', 'isTame', 'friend', 'loyalTicks'] as const),
  ...(['goal', 'ticksLeft', 'x', 'z', 'player'] as const),
  ...(['swerve', 'isAtBrink', 'stuckTicks', 'detourTicks', 'setbacks'] as const),
  ...(['markX', 'markZ', 'effort'] as const),
];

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
  /** See creatures/creature.ts. It also has a Gait, and only players have an Animation. `turning` is in degrees a tick. */
  Creature: Component<(typeof CREATURE_FIELDS)[number]>;
  /** Its goal, with the place or the player that it is about; whom it follows; and how it is getting on. */
  Mind: Component<(typeof MIND_FIELDS)[number]>;
  /** A square of land whose creatures have been brought out. */
  Den: Component<'column' | 'row'>;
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
    Creature: createComponent(...CREATURE_FIELDS),
    Mind: createComponent(...MIND_FIELDS),
    Den: createComponent('column', 'row'),
  };
}
