// Choices in a ring. A captured mouse points at one by moving toward it, and a click takes it.
import type { Action } from '../input/action-table.ts';
import { ChoiceMenu, type Choice } from './choice-menu.ts';

const PLACES = 8;
/** How far a captured mouse must move to point at anything, and how far off centre it can get. */
const DEAD_PIXELS = 14;
const REACH_PIXELS = 60;

/** The button of a wheel that lies in a direction from its centre, with y down. */
export function pointAtChoice(
  wheel: Element,
  { x, y }: { x: number; y: number },
): HTMLButtonElement | undefined {
  const buttons = [...wheel.querySelectorAll('button')];
  return buttons.at(Math.round((Math.atan2(x, -y) / (2 * Math.PI)) * buttons.length));
}

export class ChoiceWheel extends ChoiceMenu {
  private pointer = { x: 0, y: 0 };

  constructor(opener: Action) {
    super(opener);
    this.view.classList.add('wheel');
    const steal = (type: 'mousemove' | 'mousedown', use: (event: MouseEvent) => void): void =>
      addEventListener(
        type,
        (event) => {
          if (!this.view.open || !document.pointerLockElement) return;
          event.stopImmediatePropagation();
          use(event);
        },
        { capture: true },
      );
    steal('mousemove', (event) => this.point(event));
    steal('mousedown', ({ button }) => {
      if (button === 0) this.pointedAt?.click();
      else this.view.close();
    });
  }

  /** With more choices than places, the last place turns to the next of them, from `first` on. */
  override open(title: string, choices: readonly Choice[], first = 0): void {
    const next = first + PLACES - 1;
    const more: Choice = [
      'More…',
      (): void => this.open(title, choices, next < choices.length ? next : 0),
    ];
    super.open(title, choices.length > PLACES ? [...choices.slice(first, next), more] : choices);
    this.pointer = { x: 0, y: 0 };
    this.buttons.forEach(({ style }, i, all) =>
      style.setProperty('--turn', `${i / all.length}turn`),
    );
  }

  private get pointedAt(): HTMLButtonElement | undefined {
    const { x, y } = this.pointer;
    return Math.hypot(x, y) < DEAD_PIXELS ? undefined : pointAtChoice(this.view, this.pointer);
  }

  private point({ movementX, movementY }: MouseEvent): void {
    const [x, y] = [this.pointer.x + movementX, this.pointer.y + movementY];
    const scale = Math.min(1, REACH_PIXELS / Math.hypot(x, y));
    this.pointer = { x: x * scale, y: y * scale };
    this.pointedAt?.focus();
  }
}
