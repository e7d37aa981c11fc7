// A living creature, as the simulation has it.
import type { Entities } from '../entities.ts';
import type { Vector } from '../maths/vector.ts';
import type { Components } from '../simulation/components.ts';
import type { Traits } from './traits.ts';

/** What a creature is trying to do. */
export const Goal = {
  rest: 0,
  wander: 1,
  graze: 2,
  sleep: 3,
  flee: 4,
  watch: 5,
  follow: 6,
  joy: 7,
} as const;

/** How a player has hold of it. It then goes where they go, and a puppet is seen in their place. */
export const Hold = { none: 0, carried: 1, ridden: 2, puppet: 3 } as const;

/** What a player can do with one. The last three are what a puppet can be made to do. */
export const ACTS = [
  'feed',
  'pet',
  'stay',
  'carry',
  'ride',
  'puppet',
  'letGo',
  'toss',
  'dance',
  'graze',
  'sleep',
] as const;
export type Act = (typeof ACTS)[number];

export const TEND_REACH_METRES = 12;
export const MAX_CREATURES = 1500;
/** Creatures come to life within the first of these of a player, and are gone beyond the second. */
export const WAKE_METRES = 90;
export const RETIRE_METRES = 130;
/** Those that the server adds have ids from here up. */
export const FIRST_ADDED_CREATURE = 0x4000_0000;

/** A species, under the number that its creatures know it by. */
export interface Breed extends Traits {
  /** Its id in the library. */
  readonly id: string;
}

export interface Birth extends Vector {
  id: number;
  breed: number;
  yaw: number;
  /** Those with the same number keep together. */
  herd: number;
  isTame: boolean;
}

export function addCreature(
  { entities, components }: { entities: Entities; components: Components },
  { id, breed, x, y, z, yaw, herd, isTame }: Birth,
): void {
  const { Position, Velocity, Look, Gait, Creature, Mind } = components;
  const eid = entities.create(id, [Position, Velocity, Look, Gait, Creature, Mind]);
  Position.x[eid] = Mind.homeX[eid] = x;
  Position.y[eid] = y;
  Position.z[eid] = Mind.homeZ[eid] = z;
  Look.yaw[eid] = yaw;
  Creature.breed[eid] = breed;
  Mind.herd[eid] = herd;
  Mind.isTame[eid] = Number(isTame);
}

/** `player` is the id of whom the goal is about, if anyone. */
export function setGoal(
  { Mind }: Components,
  eid: number,
  goal: number,
  ticks: number,
  player = 0,
): void {
  Mind.goal[eid] = goal;
  Mind.ticksLeft[eid] = ticks;
  Mind.player[eid] = player;
  Mind.detourTicks[eid] = Mind.setbacks[eid] = Mind.effort[eid] = 0;
}
