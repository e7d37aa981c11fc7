// Fingers on the picture. One that lands at the lower left is a stick for moving, and any other looks around.
import type { Controls } from '../../shared/view/controls.ts';
import type { TouchStick } from '../ui/touch-stick.ts';
import type { Actions } from './actions.ts';
import { look } from './adjust.ts';
import { readTilt } from './pad-reader.ts';

const DEGREES_PER_PIXEL = 0.3;
/** The stick's part of the screen, from the left and from the bottom. */
const [STICK_WIDTH_SHARE, STICK_HEIGHT_SHARE] = [0.42, 0.7];
/** A thumb this many of the stick's radii from where it landed is running. */
const RUN_REACH = 1.4;

export interface TouchPage {
  readonly stick: TouchStick;
  /** A finger that holds this down can also look, so that one thumb makes a stroke. */
  readonly aimButton: HTMLElement;
  /** Returns whether the HUD took the touch. The place is in CSS pixels. */
  clickHud(x: number, y: number): boolean;
}

interface Finger {
  move(event: PointerEvent): void;
  lift?(): void;
}

export class Touch {
  /** By pointer id. */
  private readonly fingers = new Map<number, Finger>();
  private isMoving = false;

  constructor(
    private readonly surface: HTMLElement,
    private readonly controls: Controls,
    private readonly actions: Actions,
    private readonly page: TouchPage,
  ) {}

  listen(): void {
    const { surface, fingers } = this;
    surface.addEventListener('pointerdown', (event) => this.land(event));
    this.page.aimButton.addEventListener('pointerdown', (event) =>
      fingers.set(event.pointerId, this.startLooking(event)),
    );
    // Otherwise a tap would go on to be a click, on whatever lies there by then.
    surface.addEventListener('touchend', (event) => event.cancelable && event.preventDefault());
    addEventListener('pointermove', (event) => fingers.get(event.pointerId)?.move(event));
    for (const type of ['pointerup', 'pointercancel'] as const)
      addEventListener(type, ({ pointerId }) => this.lift(pointerId));
    addEventListener('blur', () => fingers.forEach((_, id) => this.lift(id)));
  }

  private land(event: PointerEvent): void {
    const { pointerType, pointerId, x, y } = event;
    if (pointerType === 'mouse' || !this.actions.isPlaying) return;
    event.preventDefault();
    // Touching the world puts the chat's keyboard away.
    (document.activeElement as HTMLElement | null)?.blur();
    if (this.page.clickHud(x, y)) return;
    const isStick =
      !this.isMoving &&
      x < innerWidth * STICK_WIDTH_SHARE &&
      y > innerHeight * (1 - STICK_HEIGHT_SHARE);
    this.fingers.set(pointerId, isStick ? this.startMoving(event) : this.startLooking(event));
  }

  private lift(pointerId: number): void {
    this.fingers.get(pointerId)?.lift?.();
    this.fingers.delete(pointerId);
  }

  private startLooking(start: PointerEvent): Finger {
    let last = start;
    return {
      move: (event) => {
        const [right, up] = [event.x - last.x, last.y - event.y];
        look(this.controls, right * DEGREES_PER_PIXEL, up * DEGREES_PER_PIXEL);
        last = event;
      },
    };
  }

  private startMoving(start: PointerEvent): Finger {
    const { actions } = this;
    const { stick } = this.page;
    const radius = stick.moveTo(start.x, start.y);
    const push = (x: number, y: number): void => {
      const tilt = readTilt(x, y);
      const isRunning = Math.hypot(x, y) > RUN_REACH;
      Object.assign(actions.stick, { forward: -tilt.y, right: tilt.x });
      if (!isRunning) actions.release('stick');
      else if (!actions.isHeld('run')) actions.press('run', 'stick');
      stick.show(tilt, isRunning);
    };
    this.isMoving = true;
    return {
      move: ({ x, y }) => push((x - start.x) / radius, (y - start.y) / radius),
      lift: () => {
        push(0, 0);
        stick.goHome();
        this.isMoving = false;
      },
    };
  }
}
