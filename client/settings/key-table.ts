// The table in which keys are rebound: press a slot, and then the key.
import { ACTION_NAMES, ACTION_TABLE, type Action } from '../input/action-table.ts';
import { KEYS_PER_ACTION, isBindable, keysOf, rebind } from '../input/bindings.ts';
import { nameKey } from '../input/control-names.ts';
import { button, element } from '../ui/element.ts';
import type { Fields } from '../ui/fields.ts';
import { settings } from './settings.ts';

/** The rest are only in the menu, whose own key is the browser's choice. */
const REBINDABLE = ACTION_NAMES.filter(
  (action) => action !== 'menu' && ACTION_TABLE[action].listed !== 'menu',
);
const HOW = 'Choose a key to change it.';

export class KeyTable {
  readonly view: HTMLElement;
  private readonly news = element('p', { role: 'status', className: 'news' }, HOW);
  /** The slot that the next key goes in. */
  private waiting: { action: Action; slot: number } | undefined;

  constructor(private readonly fields: Fields) {
    const reset = (): void => {
      settings.change({ keys: {} });
      this.news.textContent = 'The keys are back to their defaults.';
    };
    const rows = REBINDABLE.map((action) =>
      element(
        'li',
        {},
        element('span', {}, ACTION_TABLE[action].label),
        ...Array.from({ length: KEYS_PER_ACTION }, (_, slot) => this.createSlot(action, slot)),
      ),
    );
    this.view = element(
      'section',
      { className: 'key-table' },
      element(
        'div',
        { className: 'heading' },
        element('h3', {}, 'Keys'),
        button('Reset the keys', reset),
        this.news,
      ),
      element('ul', {}, ...rows),
    );
    addEventListener('keydown', (event) => this.take(event), { capture: true });
  }

  private createSlot(action: Action, slot: number): HTMLElement {
    const { label } = ACTION_TABLE[action];
    const view = button('', () => {
      // Safari gives a button no focus when it is clicked.
      view.focus();
      this.wait(
        { action, slot },
        `Press a key for “${label}”. Backspace clears it, and Esc cancels.`,
      );
    });
    view.onblur = (): void => this.waiting && this.wait(undefined, HOW);
    const code = (): string | undefined => keysOf(settings.current.keys, action).at(slot);
    const isWaiting = (): boolean => this.waiting?.action === action && this.waiting.slot === slot;
    this.fields.watch(
      () => [code(), isWaiting()],
      () => {
        const name = nameKey(code() ?? '');
        view.textContent = isWaiting() ? '…' : name;
        view.ariaLabel = `${label}, ${slot === 0 ? 'key' : 'other key'}: ${name || 'none'}`;
        view.ariaPressed = String(isWaiting());
      },
    );
    return view;
  }

  private wait(slot: KeyTable['waiting'], news: string): void {
    this.waiting = slot;
    this.news.textContent = news;
    this.fields.refresh();
  }

  private take(event: KeyboardEvent): void {
    const { code } = event;
    // A gamepad's arrows are made-up keys, and they and Tab move on.
    if (!this.waiting || !event.isTrusted || code === 'Tab') return;
    event.preventDefault();
    event.stopImmediatePropagation();
    // The Enter that chose the slot may still be down.
    if (event.repeat) return;
    if (code === 'Escape') return this.wait(undefined, HOW);
    if (!isBindable(code))
      return this.wait(this.waiting, 'The browser keeps that key for itself. Press another.');
    const { action, slot } = this.waiting;
    const key = code === 'Backspace' ? undefined : code;
    const { choices, displaced } = rebind(settings.current.keys, action, slot, key);
    settings.change({ keys: choices });
    const describe = (changed: Action): string => {
      const names = keysOf(choices, changed).map(nameKey).join(' or ');
      return `“${ACTION_TABLE[changed].label}” ${names ? `is now ${names}` : 'now has no key'}.`;
    };
    this.wait(undefined, [action, ...(displaced ? [displaced] : [])].map(describe).join(' '));
  }
}
