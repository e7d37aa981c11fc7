// The gamepad. It works whichever panel is open, and otherwise plays the game.
import { ACTION_TABLE, findAction, type Action } from './action-table.ts';
import type { Actions } from './actions.ts';
import { noteDevice } from './device.ts';
import { PAD_BUTTONS, type PadButton } from './pad-buttons.ts';
import {
  PressFinder,
  isInUse,
  isTilted,
  listPads,
  type PadPress,
  type PadState,
  type Tilt,
} from './pad-reader.ts';
import { findOpenPanel, workPanel } from './work-panel.ts';

/** A timer and not frames, which on a slow GPU would miss a short press. */
const [POLL_MS, UNPLUGGED_POLL_MS] = [10, 200];
const AT_REST: PadState = { left: { x: 0, y: 0 }, right: { x: 0, y: 0 }, down: new Set() };
/** In a panel, a stick that is tilted this far is an arrow. */
const ARROW_TILT = 0.5;

function arrowsOf({ x, y }: Tilt): PadButton[] {
  if (Math.hypot(x, y) < ARROW_TILT) return [];
  if (Math.abs(x) > Math.abs(y)) return [x > 0 ? '→' : '←'];
  return [y > 0 ? '↓' : '↑'];
}

export class GamepadInput {
  /** Nothing until a game is running. */
  actions: Actions | undefined;
  private readonly buttonPresses = new PressFinder();
  private readonly stickPresses = new PressFinder();
  /** What each button that is down began as, so that it repeats as that and as nothing else. */
  private readonly begun = new Map<PadButton, Action>();
  private wasInUse = false;
  private polledMs = 0;

  poll(): void {
    const pads = listPads();
    setTimeout(() => this.poll(), pads.length > 0 ? POLL_MS : UNPLUGGED_POLL_MS);
    const nowMs = performance.now();
    const seconds = Math.min(nowMs - this.polledMs, UNPLUGGED_POLL_MS) / 1000;
    this.polledMs = nowMs;
    const pad = document.hidden ? undefined : pads.find(isInUse);
    // A pad that lies unused leaves the sticks of `actions` to a touch screen.
    if (pad || this.wasInUse) this.use(pad ?? AT_REST, nowMs, seconds);
    this.wasInUse = pad !== undefined;
  }

  private use(pad: PadState, nowMs: number, seconds: number): void {
    if (isInUse(pad)) noteDevice('gamepad');
    const presses = this.buttonPresses.find(pad.down, nowMs);
    const arrows = this.stickPresses.find(new Set(arrowsOf(pad.left)), nowMs);
    const panel = findOpenPanel();
    // The button that opened the panel may still be down.
    const fresh = presses.filter(({ button }) => !this.begun.has(button));
    for (const button of PAD_BUTTONS) if (!pad.down.has(button)) this.begun.delete(button);
    if (this.actions) this.play(this.actions, panel ? AT_REST : pad, panel ? [] : presses);
    if (panel) workPanel(panel, { pad, presses: fresh, arrows, seconds });
  }

  private play(actions: Actions, { left, right, down }: PadState, presses: PadPress[]): void {
    Object.assign(actions.stick, { forward: -left.y, right: left.x });
    Object.assign(actions.lookStick, { right: right.x, up: -right.y });
    for (const button of PAD_BUTTONS) {
      // It is hard to keep a stick pressed in, so a run lasts until the stick is let go.
      const isKept = button === 'L3' && isTilted(left);
      if (!down.has(button) && !isKept) actions.release(`pad ${button}`);
    }
    for (const { button, isRepeat } of presses) {
      const control = down.has('LT') ? `LT+${button}` : button;
      const action = isRepeat
        ? this.begun.get(button)
        : (findAction(({ pad }) => pad === control) ?? findAction(({ pad }) => pad === button));
      if (!action || (isRepeat && !ACTION_TABLE[action].repeats)) continue;
      this.begun.set(button, action);
      actions.press(action, `pad ${button}`);
    }
  }
}
