// A gamepad for a real browser's page, which reads it through `navigator.getGamepads()` as it would any other.
import type { Page } from 'playwright-core';
import { PAD_BUTTONS, type PadButton } from '../../client/input/pad-buttons.ts';

interface Held {
  axes: number[];
  down: number[];
}

const INSTALL = `{
  let held = { axes: [0, 0, 0, 0], down: [] };
  let onRead = () => {};
  window.holdGamepad = (next) => new Promise((resolve) => ([held, onRead] = [next, resolve]));
  // The map also reads the sticks, in its frames. Buttons are read only on a timer, so only that counts.
  let isInFrame = false;
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (draw) => request((time) => {
    isInFrame = true;
    try { draw(time); } finally { isInFrame = false; }
  });
  navigator.getGamepads = () => {
    if (!isInFrame) onRead();
    const buttons = Array.from({ length: 17 }, (_, index) => {
      const pressed = held.down.includes(index);
      return { pressed, value: Number(pressed) };
    });
    return [null, { mapping: 'standard', connected: true, axes: held.axes, buttons }];
  };
}`;

export class ScriptedGamepad {
  private constructor(private readonly page: Page) {}

  /** Call before the page is opened. */
  static async plugInto(page: Page) {
    await page.addInitScript(INSTALL);
    return new ScriptedGamepad(page);
  }

  /** Presses and lets go of each in turn. "LT+A" is both at once. */
  async press(...controls: (PadButton | `LT+${PadButton}`)[]) {
    await this.play(
      controls.flatMap((control) => [holding({ buttons: control.split('+') }), holding({})]),
    );
  }

  /** Holds buttons and tilts sticks, to the right and down, until `wait` resolves. */
  async hold<Result>(what: Parameters<typeof holding>[0], wait: () => Promise<Result>) {
    await this.play([holding(what)]);
    return wait().finally(() => this.play([holding({})]));
  }

  /** Each lasts until the page has read it. */
  private async play(states: Held[]) {
    await this.page.evaluate(async (all) => {
      const { holdGamepad } = window as unknown as { holdGamepad: (held: Held) => Promise<void> };
      for (const state of all) await holdGamepad(state);
    }, states);
  }
}

function holding({ left = [0, 0], right = [0, 0], buttons = [] as string[] }): Held {
  const down = buttons.map((button) => PAD_BUTTONS.indexOf(button as PadButton));
  return { axes: [...left, ...right], down };
}
