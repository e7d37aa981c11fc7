// Reads gamepads that have the standard layout: the sticks past their dead zones, and what the buttons have just done.
import { ramp } from '../../shared/maths/scalar.ts';
import { PAD_BUTTONS, type PadButton } from './pad-buttons.ts';

/** A worn stick rests this far off centre, and may not reach the rim. */
const [DEAD_TILT, FULL_TILT] = [0.18, 0.95];
const TRIGGER_PULL = 0.35;
const [FIRST_REPEAT_MS, REPEAT_MS] = [400, 120];

/** To the right and down, and no longer than 1. */
export interface Tilt {
  x: number;
  y: number;
}

export interface PadState {
  left: Tilt;
  right: Tilt;
  down: ReadonlySet<PadButton>;
}

/** The dead zone is round, so that it bends no direction, and the tilt grows from 0 at its edge. */
export function readTilt(x = 0, y = 0): Tilt {
  const length = Math.hypot(x, y);
  const share = length > DEAD_TILT ? ramp(length, DEAD_TILT, FULL_TILT) / length : 0;
  return { x: x * share, y: y * share };
}

export function isTilted({ x, y }: Tilt): boolean {
  return x !== 0 || y !== 0;
}

export function isInUse({ left, right, down }: PadState): boolean {
  return down.size > 0 || isTilted(left) || isTilted(right);
}

function readPad({ axes, buttons }: Gamepad): PadState {
  const isDown = (button: GamepadButton | undefined): boolean =>
    !!button && (button.value > 0 ? button.value > TRIGGER_PULL : button.pressed);
  return {
    left: readTilt(axes[0], axes[1]),
    right: readTilt(axes[2], axes[3]),
    down: new Set(PAD_BUTTONS.filter((_, index) => isDown(buttons.at(index)))),
  };
}

export function listPads(): PadState[] {
  try {
    const pads = navigator.getGamepads();
    return pads.flatMap((pad) => (pad?.mapping === 'standard' ? readPad(pad) : []));
  } catch {
    // A page that is insecure, or framed by another, may not ask.
    return [];
  }
}

export interface PadPress {
  button: PadButton;
  isRepeat: boolean;
}

/** Turns buttons that are down into presses, which repeat as a held key's do. */
export class PressFinder {
  private readonly nextMs = new Map<PadButton, number>();

  find(down: ReadonlySet<PadButton>, nowMs: number): PadPress[] {
    for (const button of this.nextMs.keys()) if (!down.has(button)) this.nextMs.delete(button);
    return [...down].flatMap((button) => {
      const isRepeat = this.nextMs.has(button);
      if (nowMs < (this.nextMs.get(button) ?? 0)) return [];
      this.nextMs.set(button, nowMs + (isRepeat ? REPEAT_MS : FIRST_REPEAT_MS));
      return { button, isRepeat };
    });
  }
}
