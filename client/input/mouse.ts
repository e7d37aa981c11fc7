// The mouse. A click takes pointer lock; without it, dragging with the right button looks around.
import type { Controls } from '../../shared/view/controls.ts';
import { findAction, type MouseControl } from './action-table.ts';
import type { Actions } from './actions.ts';
import { look } from './adjust.ts';
import { lastDevice } from './device.ts';

const DEGREES_PER_PIXEL = 0.12;
const DRAG_DEGREES_PER_PIXEL = 0.2;
/** A touchpad sends many small scrolls where a wheel sends one of about a hundred pixels. */
const SCROLL_PIXELS_PER_STEP = 80;
/** The click that takes the mouse should not dig. Held this long, it is plainly meant to. */
const HOLD_TO_USE_MS = 300;
const LEFT_BUTTON = 0;
const MIDDLE_BUTTON = 1;
const RIGHT_BUTTON_HELD = 2;

export interface MousePage {
  /** Returns whether the HUD took the click. The place is in CSS pixels. */
  clickHud(x: number, y: number): boolean;
  /** The mouse is no longer captured. */
  onRelease(): void;
}

export class Mouse {
  private scrolled = 0;
  private hold: ReturnType<typeof setTimeout> | undefined;
  /** Browsers refuse the lock for a moment after Esc. Only repeated refusals mean that it is not to be had. */
  private refusals = 0;

  constructor(
    private readonly surface: HTMLElement,
    private readonly controls: Controls,
    private readonly actions: Actions,
    private readonly page: MousePage,
  ) {
    surface.addEventListener('mousedown', (event) => this.press(event));
    surface.addEventListener('contextmenu', (event) => event.preventDefault());
    surface.addEventListener('wheel', (event) => this.scroll(event), { passive: false });
    addEventListener('mousemove', (event) => this.move(event));
    addEventListener('mouseup', ({ button }) => button === LEFT_BUTTON && this.stopUsing());
    addEventListener('blur', () => this.stopUsing());
    document.addEventListener('pointerlockerror', () => this.refusals++);
    document.addEventListener('pointerlockchange', () => {
      this.refusals = 0;
      if (this.isCaptured) return;
      this.stopUsing();
      page.onRelease();
    });
  }

  get isCaptured(): boolean {
    return document.pointerLockElement === this.surface;
  }

  capture(): void {
    if (lastDevice() !== 'keyboard') return;
    // A refusal is counted by the `pointerlockerror` event, which older browsers have instead of a promise.
    if ('requestPointerLock' in Element.prototype)
      Promise.resolve(this.surface.requestPointerLock()).catch(() => undefined);
    else this.refusals++;
  }

  private press({ button, clientX, clientY }: MouseEvent): void {
    if (button === MIDDLE_BUTTON) this.perform('Middle click');
    if (button !== LEFT_BUTTON) return;
    if (this.isCaptured) return this.startUsing();
    if (this.page.clickHud(clientX, clientY)) return;
    if (this.refusals > 1) this.startUsing();
    else this.hold = setTimeout(() => this.startUsing(), HOLD_TO_USE_MS);
    this.capture();
  }

  private startUsing(): void {
    this.actions.press('use', 'mouse');
  }

  private stopUsing(): void {
    clearTimeout(this.hold);
    this.actions.release('mouse');
  }

  private perform(control: MouseControl): void {
    const action = findAction(({ mouse }) => mouse === control);
    if (action) this.actions.perform(action);
  }

  private move({ movementX, movementY, buttons }: MouseEvent): void {
    const dragging = (buttons & RIGHT_BUTTON_HELD) !== 0;
    const degrees = this.isCaptured ? DEGREES_PER_PIXEL : dragging ? DRAG_DEGREES_PER_PIXEL : 0;
    look(this.controls, movementX * degrees, -movementY * degrees);
  }

  private scroll(event: WheelEvent): void {
    event.preventDefault();
    // With Shift held for running, some systems turn the wheel sideways.
    const pixels = event.deltaY || event.deltaX;
    this.scrolled +=
      event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? pixels : pixels * SCROLL_PIXELS_PER_STEP;
    if (Math.abs(this.scrolled) < SCROLL_PIXELS_PER_STEP) return;
    this.perform(this.scrolled < 0 ? 'Scroll up' : 'Scroll down');
    this.scrolled = 0;
  }
}
