// What creatures can be seen doing. Each action has a clip of the same name, made to fit each body.
// An action's place in the list is its number on the wire and in snapshots, so the list only ever grows.
import { Mode } from '../characters/character.ts';
import { wrap } from '../maths/scalar.ts';
import type { Traits } from './traits.ts';

/** Walking and running have no length of their own: they follow the ground that is covered. */
export const ACTIONS = [
  { name: 'idle', seconds: 4 },
  { name: 'walk', seconds: 0 },
  { name: 'run', seconds: 0 },
  { name: 'fall', seconds: 0.7 },
  { name: 'swim', seconds: 1.2 },
  { name: 'fly', seconds: 0.45 },
  { name: 'graze', seconds: 2.4 },
  { name: 'sleep', seconds: 5 },
  { name: 'watch', seconds: 3.6 },
  { name: 'joy', seconds: 1.3 },
  { name: 'held', seconds: 2 },
] as const;

export type ActionName = (typeof ACTIONS)[number]['name'];
export const Action = Object.fromEntries(ACTIONS.map(({ name }, i) => [name, i])) as Record<
  ActionName,
  number
>;

/** In metres a second. */
const STILL_SPEED = 0.15;
const FALLING_SPEED = 4.5;

/** All that is sent of a creature's animation. Every clip loops, with a phase from 0 to 1. */
export interface Doing {
  action: number;
  phase: number;
}

export interface Going {
  mode: number;
  /** Across the ground, and upward. */
  speed: number;
  climb: number;
}

export function secondsOf(action: number, { walk, run }: Traits): number {
  const pace = action === Action.walk ? walk : run;
  return ACTIONS[action].seconds || pace.metresPerCycle / pace.speed;
}

function isStride(action: number): boolean {
  return action === Action.walk || action === Action.run;
}

/** `atRest` is what it does if it is standing still. */
export function chooseAction(
  { mode, speed, climb }: Going,
  traits: Traits,
  atRest: number,
): number {
  if (mode === Mode.swimming) return Action.swim;
  const isAloft = mode === Mode.airborne && Math.abs(climb) > FALLING_SPEED;
  if (mode === Mode.flying || isAloft) return traits.flies ? Action.fly : Action.fall;
  if (speed < STILL_SPEED) return atRest;
  return speed > 1.6 * traits.walk.speed ? Action.run : Action.walk;
}

export function stepAction(
  doing: Doing,
  action: number,
  speed: number,
  traits: Traits,
  seconds: number,
): void {
  if (action !== doing.action && !(isStride(action) && isStride(doing.action))) doing.phase = 0;
  doing.action = action;
  const { metresPerCycle } = action === Action.walk ? traits.walk : traits.run;
  const cyclesPerSecond = isStride(action) ? speed / metresPerCycle : 1 / ACTIONS[action].seconds;
  doing.phase = wrap(doing.phase + cyclesPerSecond * seconds, 1);
}
