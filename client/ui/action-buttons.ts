// A button for each action that the table lists in a place, and that something handles.
import { ACTION_NAMES, ACTION_TABLE, type Action } from '../input/action-table.ts';
import type { Actions } from '../input/actions.ts';
import { button } from './element.ts';

/** `makeWay` is called just before the action is performed. */
export function listActionButtons(
  actions: Actions,
  place: 'menu' | 'sheet',
  makeWay: (action: Action) => void,
): HTMLElement[] {
  return ACTION_NAMES.flatMap((action) => {
    const { label, listed } = ACTION_TABLE[action];
    if ((listed !== place && listed !== 'both') || !actions.isHandled(action)) return [];
    return button(label, () => {
      makeWay(action);
      actions.perform(action);
    });
  });
}
