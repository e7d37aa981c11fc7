// Works any panel with a gamepad: arrows move the focus or change a value, A presses and B goes back.
// A panel that has its own use for the arrow keys is sent them first.
import { pointAtChoice } from '../ui/choice-wheel.ts';
import { findScroller, focusNext, focusToward, listFocusable, type Arrow } from '../ui/focus.ts';
import { typeOnScreen } from '../ui/screen-keyboard.ts';
import type { PadButton } from './pad-buttons.ts';
import { isTilted, type PadPress, type PadState } from './pad-reader.ts';

const PANELS = 'dialog[open], .editor, .replay-layout, .chat:focus-within, #screen';
const SCROLL_PIXELS_PER_SECOND = 900;
const ARROWS: Partial<Record<PadButton, Arrow>> = {
  '↑': 'ArrowUp',
  '↓': 'ArrowDown',
  '←': 'ArrowLeft',
  '→': 'ArrowRight',
};

export interface PadUse {
  pad: PadState;
  presses: PadPress[];
  /** From the left stick. */
  arrows: PadPress[];
  seconds: number;
}

/** The one in front. */
export function findOpenPanel(): Element | undefined {
  const shown = [...document.querySelectorAll(PANELS)].filter((panel) => panel.checkVisibility());
  return (
    document.activeElement?.closest(':modal') ??
    shown.findLast((panel) => panel.matches(':modal')) ??
    shown.at(-1)
  );
}

/** Returns whether the panel took the key. */
function sendKey(target: Element, key: string): boolean {
  const options = { key, code: key, bubbles: true, cancelable: true };
  const isTaken = !target.dispatchEvent(new KeyboardEvent('keydown', options));
  target.dispatchEvent(new KeyboardEvent('keyup', options));
  return isTaken;
}

/** Returns false for a control that has no steps. */
function stepValue(control: Element, by: number): boolean {
  if (control instanceof HTMLSelectElement) {
    const options = [...control.options].filter((option) => !option.disabled);
    const index = options.findIndex((option) => option.selected) + by;
    if (options.length > 0) options[(index + options.length) % options.length].selected = true;
  } else if (control instanceof HTMLInputElement && /^(range|number)$/.test(control.type)) {
    if (control.step === 'any') control.valueAsNumber += by;
    else control.stepUp(by);
  } else return false;
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
  return true;
}

function followArrow(panel: Element, focused: Element, arrow: Arrow): void {
  const by = Number(arrow === 'ArrowRight') - Number(arrow === 'ArrowLeft');
  if (by !== 0 && stepValue(focused, by)) return;
  // At the edge of its own grid of buttons a panel takes the key, but goes nowhere.
  const isTaken = sendKey(focused, arrow);
  if (isTaken && (document.activeElement !== focused || !focused.matches('button'))) return;
  focusToward(panel, focused, arrow);
}

function activate(control: HTMLElement): void {
  if (control.matches(':is(input:not([type]), [type=text], [type=search], textarea):read-write'))
    typeOnScreen(control as HTMLInputElement);
  else if (control instanceof HTMLSelectElement) stepValue(control, 1);
  else if (control.matches('button, a, summary, input')) control.click();
  else sendKey(control, 'Enter');
}

function press(panel: Element, { button, isRepeat }: PadPress): void {
  const focused = document.activeElement as HTMLElement;
  const arrow = ARROWS[button];
  if (button === 'B' || button === 'Start' || button === 'View') {
    if (isRepeat) return;
    if (panel instanceof HTMLDialogElement) panel.close();
    else if (panel.id !== 'screen') sendKey(panel.contains(focused) ? focused : panel, 'Escape');
  } else if (button === 'LB' || button === 'RB' || !panel.contains(focused) || focused === panel)
    focusNext(listFocusable(panel), button === 'LB' ? -1 : 1);
  else if (arrow) followArrow(panel, focused, arrow);
  else if (button === 'A' && !isRepeat) activate(focused);
}

export function workPanel(panel: Element, { pad, presses, arrows, seconds }: PadUse): void {
  const isWheel = panel.matches('.wheel');
  const tilt = [pad.left, pad.right].find(isTilted);
  if (isWheel && tilt) pointAtChoice(panel, tilt)?.focus();
  for (const each of isWheel ? presses : [...presses, ...arrows]) press(panel, each);
  if (pad.right.y === 0) return;
  const scroller =
    findScroller(document.activeElement) ?? [...panel.children].map(findScroller).find(Boolean);
  scroller?.scrollBy(0, pad.right.y * SCROLL_PIXELS_PER_SECOND * seconds);
}
