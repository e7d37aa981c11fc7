// Pans and zooms the map by mouse, touch, keyboard and gamepad.
import { actionOf } from '../input/keyboard.ts';
import { isTilted, listPads } from '../input/pad-reader.ts';
import type { MapCamera } from './map-camera.ts';
import { findOpenPanel } from '../input/work-panel.ts';

export const ZOOM_STEP = 1.5;
const KEY_PIXELS = 40;
/** A press that moves less than this is a click. */
const CLICK_PIXELS = 6;
const WHEEL_PIXELS_TO_DOUBLE = 300;
const WHEEL_LINE_PIXELS = 33;
const STICK_PIXELS_PER_SECOND = 600;
const TRIGGER_DOUBLINGS_PER_SECOND = 2;

// prettier-ignore
const WAYS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1],
  left: [-1, 0], right: [1, 0], forward: [0, -1], back: [0, 1],
};
const ZOOMS: Record<string, number | undefined> = {
  '+': 1,
  '=': 1,
  PageUp: 1,
  '-': -1,
  PageDown: -1,
};

type Pixel = [left: number, top: number];

/** `choose` is told of each click, and of the middle whenever keys or a stick have moved it. */
export class MapInput {
  private readonly pointers = new Map<number, Pixel>();
  private draggedPixels = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly camera: MapCamera,
    private readonly choose: (...pixel: Pixel) => void,
  ) {
    canvas.onpointerdown = (event): void => {
      this.draggedPixels = this.pointers.size > 0 ? Infinity : 0;
      this.pointers.set(event.pointerId, this.pixelOf(event));
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = (event): void => this.drag(event);
    canvas.onpointerup = (event): void => {
      if (this.pointers.delete(event.pointerId) && this.draggedPixels < CLICK_PIXELS)
        choose(...this.pixelOf(event));
    };
    canvas.onpointercancel = ({ pointerId }): void => void this.pointers.delete(pointerId);
    canvas.addEventListener('wheel', (event) => this.turnWheel(event), { passive: false });
    canvas.onkeydown = (event): void => this.press(event);
  }

  /** Call once a frame. The left stick and the D-pad are left to move between the buttons. */
  readGamepads(seconds: number): void {
    for (const { right, down } of listPads()) {
      if (!findOpenPanel()?.contains(this.canvas)) return;
      const inward = Number(down.has('RT')) - Number(down.has('LT'));
      this.camera.zoom(2 ** (inward * TRIGGER_DOUBLINGS_PER_SECOND * seconds));
      if (!isTilted(right)) continue;
      // With the focus in the list of places, the same stick would scroll that too.
      this.canvas.focus();
      this.steer(right.x, right.y, STICK_PIXELS_PER_SECOND * seconds);
    }
  }

  private pixelOf({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private steer(right: number, down: number, pixels: number): void {
    this.camera.pan(right * pixels, down * pixels);
    this.choose(this.camera.width / 2, this.camera.height / 2);
  }

  /** With two fingers, the land under the one that is still stays there. */
  private drag(event: PointerEvent): void {
    const from = this.pointers.get(event.pointerId);
    if (!from) return;
    const to = this.pixelOf(event);
    const other = [...this.pointers.values()].find((pixel) => pixel !== from);
    const gap = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
    this.pointers.set(event.pointerId, to);
    this.draggedPixels += gap(from, to);
    if (!other) return this.camera.pan(from[0] - to[0], from[1] - to[1]);
    this.camera.pan((from[0] - to[0]) / 2, (from[1] - to[1]) / 2);
    const factor = Math.max(1, gap(to, other)) / Math.max(1, gap(from, other));
    this.camera.zoom(factor, (to[0] + other[0]) / 2, (to[1] + other[1]) / 2);
  }

  private turnWheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels =
      event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS);
    this.camera.zoom(2 ** (-pixels / WHEEL_PIXELS_TO_DOUBLE), ...this.pixelOf(event));
  }

  private press(event: KeyboardEvent): void {
    // The arrows that a gamepad makes up must be able to leave the map.
    if (!event.isTrusted || event.ctrlKey || event.metaKey || event.altKey) return;
    const way = WAYS[event.code] ?? WAYS[actionOf(event) ?? ''];
    const zoom = ZOOMS[event.key];
    if (way) this.steer(...way, event.shiftKey ? 4 * KEY_PIXELS : KEY_PIXELS);
    else if (zoom) this.camera.zoom(ZOOM_STEP ** zoom);
    else return;
    event.preventDefault();
  }
}
