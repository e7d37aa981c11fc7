// What hints call a control: the key as it is bound, or the button of the device in the player's hands.
import { settings } from '../settings/settings.ts';
import { ACTION_TABLE, type Action } from './action-table.ts';
import { keysOf } from './bindings.ts';
import { lastDevice, type Device } from './device.ts';

/** Several actions that a hint names as one. */
const GROUPS = {
  move: { of: ['forward', 'left', 'back', 'right'], gamepad: 'Left stick', touch: 'Left thumb' },
  turn: { of: [], keyboard: 'Mouse', gamepad: 'Right stick', touch: 'Right thumb' },
  tools: { of: ['previousTool', 'nextTool'], touch: 'Tool bar' },
  size: { of: ['smaller', 'larger'], keyboard: 'Scroll' },
  choice: { of: ['previousChoice', 'nextChoice'] },
  cut: { of: ['cutNearer', 'cutFarther'], touch: 'More' },
} satisfies Record<string, Group>;

type Group = { of: Action[] } & Partial<Record<Device, string>>;
export type Control = Action | keyof typeof GROUPS;

// prettier-ignore
const KEY_NAMES: Record<string, string | undefined> = {
  Escape: 'Esc', ShiftLeft: 'Shift', ShiftRight: 'R Shift',
  ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→',
  BracketLeft: '[', BracketRight: ']', Comma: ',', Period: '.', Slash: '/', Backslash: '\\',
  Semicolon: ';', Quote: '’', Backquote: '`', Minus: '-', Equal: '=',
};

/** What is printed on this keyboard's keys, where the browser will say. */
let layout: ReadonlyMap<string, string> | undefined;

export function learnKeyboardLayout(): void {
  const { keyboard } = navigator as { keyboard?: { getLayoutMap(): Promise<typeof layout> } };
  // A refusal leaves the names of a US keyboard.
  keyboard?.getLayoutMap().then(
    (map) => (layout = map),
    () => undefined,
  );
}

export function nameKey(code: string): string {
  if (code.startsWith('Digit')) return code.slice('Digit'.length);
  return (
    layout?.get(code)?.toUpperCase() ??
    KEY_NAMES[code] ??
    code.replace(/^Key/, '').replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ')
  );
}

/** Nothing if the device has no control for it. */
export function findControlName(control: Control, device = lastDevice()): string | undefined {
  if (control === 'tools' && device === 'keyboard')
    return `${nameControl('tool1', device)} to ${nameControl('tool9', device)}`;
  if (control === 'run' && device === 'touch') return 'Push farther';
  if (isGroup(control)) {
    const group: Group = GROUPS[control];
    return group[device] ?? group.of.map((action) => nameControl(action, device)).join(' ');
  }
  const { label, mouse, pad, touch, listed } = ACTION_TABLE[control];
  if (device === 'gamepad') return pad;
  if (device === 'touch')
    return touch ?? (listed && `${listed === 'menu' ? 'Menu' : 'More'} › ${label}`);
  const key = keysOf(settings.current.keys, control).at(0);
  return key === undefined ? mouse : nameKey(key);
}

/** As in "Space", "A" or "Jump". Where the device has no control for it, this names the key. */
export function nameControl(control: Control, device = lastDevice()): string {
  return findControlName(control, device) ?? findControlName(control, 'keyboard') ?? 'no key';
}

/** The start of a sentence, as in "Press Space", "Click" or "Tap Jump". */
export function sayPress(action: Action): string {
  const name = nameControl(action);
  if (name === ACTION_TABLE[action].mouse) return name;
  return `${lastDevice() === 'touch' ? 'Tap' : 'Press'} ${name}`;
}

function isGroup(control: Control): control is keyof typeof GROUPS {
  return control in GROUPS;
}
