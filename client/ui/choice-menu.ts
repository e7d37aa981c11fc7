// A short list over the game, chosen from by number or with the arrows. It leaves the mouse and the other keys to the game.
import type { Action } from '../input/action-table.ts';
import { actionOf } from '../input/keyboard.ts';
import { element, releaseFocus } from './element.ts';
import { focusNext } from './focus.ts';

export type Choice = readonly [label: string, choose: () => void];

export class ChoiceMenu {
  readonly view = element('dialog', { className: 'choices' });

  /** The key of the action that opens it also closes it. */
  constructor(opener: Action) {
    const { view } = this;
    view.onkeydown = (event): void => {
      if (/^(Tab|Enter|NumpadEnter|Space|Shift)/.test(event.code) || event.repeat) return;
      if (event.code.startsWith('Arrow')) {
        event.preventDefault();
        return focusNext(this.buttons, /Right|Down/.test(event.code) ? 1 : -1);
      }
      const digit = /^(?:Digit|Numpad)([1-9])$/.exec(event.code)?.[1];
      if (digit) event.preventDefault();
      const chosen = digit && this.buttons.at(Number(digit) - 1);
      if (chosen) chosen.click();
      else view.close();
      // Any other key goes on to the game.
      if (digit || event.code === 'Escape' || actionOf(event) === opener) event.stopPropagation();
    };
    // A finger has no Esc.
    addEventListener(
      'pointerdown',
      ({ pointerType, target }) =>
        pointerType !== 'mouse' && !view.contains(target as Node) && view.close(),
      { capture: true },
    );
    view.onclose = (): void => {
      // A choice may have opened it again.
      if (!view.open) releaseFocus();
    };
  }

  protected get buttons(): HTMLButtonElement[] {
    return [...this.view.querySelectorAll('button')];
  }

  open(title: string, choices: readonly Choice[]): void {
    const buttons = choices.map(([label, choose], i) => {
      const onclick = (): void => {
        this.view.close();
        choose();
      };
      const key = i < 9 ? [element('kbd', {}, String(i + 1))] : [];
      return element('button', { type: 'button', onclick }, ...key, element('bdi', {}, label));
    });
    this.view.ariaLabel = title;
    this.view.replaceChildren(element('h2', { dir: 'auto' }, title), ...buttons);
    this.view.show();
  }
}
