// A touch screen's buttons: those always under the right thumb, and the More sheet with the rest.
import type { Controls } from '../../shared/view/controls.ts';
import { ACTION_NAMES, ACTION_TABLE, type Action } from '../input/action-table.ts';
import type { Actions } from '../input/actions.ts';
import { listActionButtons } from './action-buttons.ts';
import { button, element, releaseFocus, showModal } from './element.ts';
import { TouchStick } from './touch-stick.ts';

/** These have places of their own, at the top. */
const AT_THE_TOP: readonly Action[] = ['chat', 'menu'];

/** A browser makes no click of a second finger, so a finger's own events are used, and its click is stopped. */
function listenForFingers(
  view: HTMLElement,
  type: 'pointerdown' | 'pointerup',
  act: (finger?: number) => void,
): void {
  view.addEventListener(type, ({ pointerType, pointerId }) => {
    if (pointerType === 'touch') act(pointerId);
  });
  view.addEventListener('touchend', (event) => event.cancelable && event.preventDefault());
  view.oncontextmenu = (event): void => event.preventDefault();
  view.onclick = (): void => act();
}

/** For a button that opens something, which must wait for the finger to lift. */
export function tapButton(label: string, open: () => void, className = ''): HTMLButtonElement {
  const view = element('button', { type: 'button', className }, label);
  listenForFingers(view, 'pointerup', () => open());
  return view;
}

export class TouchButtons {
  readonly stick = new TouchStick();
  readonly view = element('div', { className: 'pad', role: 'group', ariaLabel: 'Touch controls' });
  readonly sheet = element('dialog', { className: 'card sheet more', ariaLabel: 'More' });
  readonly useButton: HTMLElement;
  private readonly flyButton: HTMLElement;

  constructor(private readonly actions: Actions) {
    const shown = ACTION_NAMES.filter(
      (action) => ACTION_TABLE[action].touch && !AT_THE_TOP.includes(action),
    );
    const buttons = shown.map((action) => this.createButton(action));
    this.useButton = buttons[shown.indexOf('use')];
    this.flyButton = buttons[shown.indexOf('fly')];
    this.view.append(
      ...buttons,
      tapButton('More', () => this.openSheet()),
    );
    for (const type of ['pointerup', 'pointercancel'] as const)
      addEventListener(type, ({ pointerId }) => actions.release(`finger ${pointerId}`));
    this.sheet.onclose = releaseFocus;
    // The backdrop counts as the dialog itself.
    this.sheet.onclick = ({ target }): void => void (target === this.sheet && this.sheet.close());
  }

  update({ flying }: Controls): void {
    if (this.flyButton.ariaPressed !== String(flying)) this.flyButton.ariaPressed = String(flying);
  }

  private createButton(action: Action): HTMLElement {
    const { label, touch = label } = ACTION_TABLE[action];
    const view = element('button', { type: 'button' }, touch);
    view.dataset.action = action;
    if (touch.length === 1) Object.assign(view, { ariaLabel: label, className: 'sign' });
    listenForFingers(view, 'pointerdown', (finger) =>
      finger === undefined
        ? this.actions.perform(action)
        : this.actions.press(action, `finger ${finger}`),
    );
    return view;
  }

  private openSheet(): void {
    const { sheet, actions } = this;
    const entries = listActionButtons(actions, 'sheet', (action) => {
      if (!ACTION_TABLE[action].repeats) sheet.close();
    });
    sheet.replaceChildren(
      element(
        'header',
        {},
        element('h2', {}, 'More'),
        button('Close', () => sheet.close()),
      ),
      element('div', { className: 'entries' }, ...entries),
    );
    showModal(sheet);
  }
}
