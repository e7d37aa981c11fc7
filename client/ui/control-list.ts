// A reminder of the controls, as they are bound on the device in the player's hands.
import { ACTION_TABLE } from '../input/action-table.ts';
import { findControlName, type Control } from '../input/control-names.ts';
import { element } from './element.ts';

const GROUP_LABELS = {
  move: 'Move',
  turn: 'Look',
  tools: 'Tools',
  size: 'Size',
  choice: 'Material, or turn',
  cut: 'Move the cut',
};
const LABELS = { ...ACTION_TABLE, ...GROUP_LABELS };

// prettier-ignore
const LISTED: readonly Control[] = [
  'move', 'turn', 'run', 'jump', 'fly', 'sink', 'use', 'tools', 'size', 'choice', 'undo', 'palette',
  'creature', 'emotes', 'chat', 'ping', 'map', 'journal', 'players', 'camera', 'cutaway',
  'editor', 'statistics', 'saveReplay',
];

/** The rows of a `dl`. */
export function listControls(): HTMLElement[] {
  return LISTED.flatMap((control) => {
    const [name, entry] = [findControlName(control), LABELS[control]];
    const label = typeof entry === 'string' ? entry : entry.label;
    // A touch button that is named for what it does needs no explaining.
    if (name === undefined || name.endsWith(label)) return [];
    return element(
      'div',
      {},
      element('dt', {}, label),
      element('dd', {}, element('kbd', {}, name)),
    );
  });
}
