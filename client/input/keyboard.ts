// The keyboard, whose keys do whatever they are bound to.
import { settings } from '../settings/settings.ts';
import { ACTION_TABLE, type Action } from './action-table.ts';
import type { Actions } from './actions.ts';
import { actionOfKey } from './bindings.ts';

/** What a key press means in the game. A panel asks, so as to close on the key that opened it. */
export function actionOf({
  code,
  key,
  altKey,
  ctrlKey,
  metaKey,
}: KeyboardEvent): Action | undefined {
  if (altKey) return undefined;
  // Ctrl+Z goes by its letter, as it does everywhere else. Other shortcuts are the browser's.
  if (ctrlKey || metaKey) return key.toLowerCase() === 'z' ? 'undo' : undefined;
  return actionOfKey(settings.current.keys, code);
}

/** Whether a key is meant for a form, a dialog or a button. */
function isForThePage({ target, code }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest('dialog[open]')) return true;
  if (target.closest('input, select, textarea')) return !/^F\d+$/.test(code);
  return !!target.closest('button, a, summary') && /^(Enter|NumpadEnter|Space)$/.test(code);
}

export function listenToKeyboard(actions: Actions): void {
  const down = new Set<string>();
  const release = (code: string): void => {
    down.delete(code);
    actions.release(code);
  };
  addEventListener('keydown', (event) => {
    const action = isForThePage(event) ? undefined : actionOf(event);
    if (!action || !actions.isAllowed(action)) return;
    event.preventDefault();
    down.add(event.code);
    if (event.repeat && !ACTION_TABLE[action].repeats) actions.hold(action, event.code);
    else actions.press(action, event.code);
  });
  addEventListener('keyup', ({ code }) => release(code));
  for (const type of ['blur', 'focusin']) addEventListener(type, () => down.forEach(release));
}
