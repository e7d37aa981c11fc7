// The viewer's keys, which go by position as the game's do.

export interface Shortcut {
  readonly code: string;
  /** As they are listed: the key, and what it does. */
  readonly label: string;
  readonly use: string;
  readonly repeats?: boolean;
  readonly run: () => void;
}

/** Whether a key is meant for a text field, a dialog or the browser. */
export function isTyping({ target, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  const isInField = target instanceof Element && target.closest('input[type=text], dialog[open]');
  return ctrlKey || metaKey || altKey || Boolean(isInField);
}

/** Space presses a control, and the arrows choose in a list, for whoever has reached it by keyboard. */
function isForAControl({ target, code }: KeyboardEvent): boolean {
  const controls = code === 'Space' ? 'button, summary, select, [type=checkbox]' : 'select';
  return (
    /^(Space|Arrow|Home|End)/.test(code) && target instanceof Element && target.matches(controls)
  );
}

export function listenForShortcuts(shortcuts: readonly Shortcut[]): void {
  addEventListener('keydown', (event) => {
    const shortcut = shortcuts.find(({ code }) => code === event.code);
    if (!shortcut || isTyping(event) || isForAControl(event)) return;
    event.preventDefault();
    if (!event.repeat || shortcut.repeats) shortcut.run();
  });
  // A control that has been used with the mouse gives the keys back.
  let isByPointer = false;
  addEventListener('pointerdown', () => (isByPointer = true));
  addEventListener('keydown', ({ code }) => (isByPointer &&= code !== 'Tab'));
  const release = ({ target, type }: Event): void => {
    const isDone = type === 'change' || !(target instanceof HTMLSelectElement);
    const focused = document.activeElement as HTMLElement | null;
    if (isByPointer && isDone && !focused?.closest('dialog, input[type=text]')) focused?.blur();
  };
  addEventListener('click', release);
  addEventListener('change', release);
}
