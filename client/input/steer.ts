// Turns what is held down, on any device, into looking and into each tick's move.
import {
  AXIS_STEPS,
  Button,
  packPitch,
  packYaw,
  type MoveInput,
} from '../../shared/characters/move-input.ts';
import { RUN_SPEED } from '../../shared/characters/step-character.ts';
import { Hold } from '../../shared/creatures/creature.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import type { Controls } from '../../shared/view/controls.ts';
import type { Action } from './action-table.ts';
import type { Actions } from './actions.ts';
import { look, turn } from './adjust.ts';

const KEY_DEGREES_PER_SECOND = 110;
const STICK_DEGREES_PER_SECOND = 200;
/** There is less to see up and down than around. */
const PITCH_SHARE = 0.7;

/** Keys look around too, for anyone without a mouse or pointer lock. */
function lookByKeys(actions: Actions, controls: Controls, seconds: number): void {
  const degrees = (more: Action, less: Action): number =>
    (Number(actions.isHeld(more)) - Number(actions.isHeld(less))) *
    KEY_DEGREES_PER_SECOND *
    seconds;
  turn(controls, degrees('lookRight', 'lookLeft'), degrees('lookUp', 'lookDown') * PITCH_SHARE);
}

/** The speed goes by the square of the tilt, which leaves half of the stick's travel for aiming. */
function lookByStick({ lookStick }: Actions, controls: Controls, seconds: number): void {
  const { right, up } = lookStick;
  const degrees = Math.hypot(right, up) * STICK_DEGREES_PER_SECOND * seconds;
  look(controls, right * degrees, up * degrees * PITCH_SHARE);
}

export function lookAround(actions: Actions, controls: Controls, seconds: number): void {
  lookByKeys(actions, controls, seconds);
  lookByStick(actions, controls, seconds);
}

/** Call once for each tick. */
export function readMove(actions: Actions, controls: Controls): MoveInput {
  const down = (action: Action): number => Number(actions.wasDown(action));
  const { yaw, pitch, flying, heldCreature } = controls;
  // A puppet goes at its own pace.
  const pace = heldCreature?.hold === Hold.puppet ? heldCreature.speed / RUN_SPEED : 1;
  const steps = Math.round(AXIS_STEPS * Math.min(1, pace));
  const axis = (more: Action, less: Action, tilt: number): number =>
    Math.round(clamp(down(more) - down(less) + (actions.isPlaying ? tilt : 0), -1, 1) * steps);
  const move = {
    forward: axis('forward', 'back', actions.stick.forward),
    right: axis('right', 'left', actions.stick.right),
    yaw: packYaw(yaw),
    pitch: packPitch(pitch),
    buttons:
      down('jump') * Button.jump +
      down('run') * Button.run +
      down('sink') * Button.descend +
      Number(flying) * Button.fly,
  };
  actions.endTick();
  return move;
}
